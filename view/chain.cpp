#include "view/chain.h"

#include <array>

#include "interp/denotational.h"
#include "lang/variables.h"
#include "view/notation.h"

namespace imp {
namespace {

// Lets each approximant read from the start of the input.
class ReplayedWorld : public World {
 public:
  explicit ReplayedWorld(World& source) : source_(source) {}

  void rewind() {
    consumed_ = 0;
    printed_.clear();
  }

  std::optional<std::string> read(const std::string& name) override {
    if (consumed_ == words_.size()) words_.push_back(source_.read(name));
    return words_[consumed_++];
  }

  void write(std::string_view text) override {
    const std::string_view line = text.substr(0, text.size() - 1);
    printed_ += printed_.empty() ? "  after printing " : ", ";
    printed_ += text.ends_with('\n') && parseInteger(line) ? std::string(line) : quotedText(text);
  }

  const std::string& printed() const { return printed_; }

 private:
  World& source_;
  std::vector<std::optional<std::string>> words_;
  std::size_t consumed_ = 0;
  std::string printed_;
};

std::string nameOf(std::uint64_t n) {
  static constexpr std::array superscripts{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  std::string name = "Γ";
  for (const char digit : std::to_string(n)) name += superscripts[digit - '0'];
  return name + "(⊥)";
}

std::string meaningText(const Program& program, const std::optional<Outcome>& meaning) {
  if (!meaning) return "⊥";
  Step end{0, {}, {}, bindingsOf(meaning->state, stateVariables(program), program.names)};
  if (meaning->stop) end.command = MarkedText{endingWord(*meaning->stop)};
  return configurationText(end);
}

}  // namespace

std::optional<Stop> writeChain(const Program& program, const Settings& settings,
                               const State& initial, World& world,
                               std::optional<std::uint64_t> last, const Sink& sink) {
  ReplayedWorld replayed(world);
  std::optional<std::uint64_t> firstDefined;
  std::optional<Outcome> meaning;
  std::uint64_t n = 0;
  for (;; ++n) {
    replayed.rewind();
    meaning = approximate(program, settings, initial, replayed, n);
    if (meaning && meaning->stop && isLimit(*meaning->stop)) return meaning->stop;
    sink(nameOf(n) + "  " + meaningText(program, meaning) + replayed.printed() + "\n");
    if (meaning && !firstDefined) firstDefined = n;
    if (last ? n == *last : meaning || n == defaultLastApproximant) break;
  }
  if (!meaning) {
    sink("Still ⊥ at " + nameOf(n) + ": a loop is endless, or needs more (--approximants).\n");
    return std::nullopt;
  }
  sink("The chain is constant from " + nameOf(*firstDefined) + " on, so that is the meaning.\n");
  return meaning->stop;
}

}  // namespace imp
