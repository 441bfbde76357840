#include "logic/search/sampling.h"

#include <algorithm>

#include "lang/traversal.h"

namespace imp::logic {
namespace {

constexpr unsigned trials = 200;
constexpr std::uint64_t shortRun = 300;
// Iteration limits that allow the interpreter a few seconds. The limit is lower for a program with
// input or output, because each iteration may then store a label.
constexpr std::uint64_t longestSilentRun = std::uint64_t{1} << 26;
constexpr std::uint64_t longestRun = std::uint64_t{1} << 21;
// The number limit, which stops a loop that squares a value before the arithmetic becomes slow.
constexpr std::uint64_t mostBits = 4096;

}  // namespace

Sampler::Sampler(const Subject& subject, std::vector<mpz_class> constants)
    : subject_(subject), constants_(std::move(constants)) {
  const bool isSilent = !readsInput(subject.program) && !writesOutput(subject.program);
  const mpz_class longest = integerOf(isSilent ? longestSilentRun : longestRun);
  mpz_class largest = 0;
  for (mpz_class& constant : constants_) {
    constant = abs(constant);
    largest = std::max(largest, constant);
  }
  std::ranges::sort(constants_, std::greater());
  limits_ = {mostBits, shortRun + std::min<mpz_class>(4 * largest, longest).get_ui(),
             replayLimits.maxDepth};
}

// Draws a value near one of the program's constants. Larger constants are more likely, because
// small values have been tried already.
mpz_class Sampler::nearConstant() {
  const std::size_t index = random_() % (1 + random_() % constants_.size());
  return constants_[index] * (oneIn(6) ? 2 : 1) + static_cast<long>(random_() % 4) - 1;
}

mpz_class Sampler::value() {
  if (oneIn(6)) return previous_;
  // The range widens slowly, so that the first counterexample found is a small one.
  previous_ =
      constants_.empty() || oneIn(2) ? integerOf(random_() % (2 + drawn_ / 8)) : nearConstant();
  if (oneIn(5)) previous_ = -previous_;
  previous_ = movedInto(subject_.domain, previous_);
  return previous_;
}

Sampler::InputPattern Sampler::pattern() {
  InputPattern pattern{std::nullopt, std::nullopt, 0, oneIn(2)};
  if (oneIn(4)) return pattern;
  pattern.first = oneIn(3) ? value() : mpz_class(1);
  pattern.then = oneIn(4) ? value() : mpz_class(0);
  if (oneIn(6)) std::swap(pattern.first, pattern.then);
  pattern.turnsLeft = constants_.empty() ? value() : nearConstant();
  return pattern;
}

mpz_class Sampler::word(const std::string& name) {
  if (!patterns_.contains(name)) patterns_.emplace(name, pattern());
  InputPattern& current = patterns_.at(name);
  const std::optional<mpz_class>& fixed = current.turnsLeft-- > 0 ? current.first : current.then;
  if (fixed) return *fixed;
  return current.onlyBits ? integerOf(random_() % 2) : value();
}

std::optional<Trial> Sampler::next() {
  if (drawn_++ == trials) return std::nullopt;
  patterns_.clear();
  State initial(subject_.program.names.size());
  for (const Variable x : subject_.globals) {
    if (!subject_.program.names.isArray(x)) initial[x.slot] = value();
  }
  return Trial{{initial, {}}, limits_, [this](const std::string& name) { return word(name); }};
}

}  // namespace imp::logic
