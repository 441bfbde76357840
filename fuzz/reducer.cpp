#include "fuzz/reducer.h"

#include <algorithm>
#include <deque>
#include <set>

#include "frontend/frontend.h"
#include "fuzz/generation/command_kinds.h"
#include "fuzz/simplifications.h"
#include "fuzz/sites.h"

namespace imp {
namespace {

// Limits for the runs that find out which input a candidate reads. A candidate need not terminate.
constexpr Limits inspectionLimits{1 << 14, 20'000};

// An input source that gives each variable the words that it received in the previous run, so that
// removing one `input` command does not shift the words of the others.
class InputByName : public World {
 public:
  std::optional<std::string> read(const std::string& name) override {
    std::deque<std::string>& queue = waiting[name];
    if (queue.empty()) return std::nullopt;
    served.push_back(queue.front());
    queue.pop_front();
    return served.back();
  }
  void write(std::string_view /*text*/) override {}

  std::map<std::string, std::deque<std::string>> waiting;
  Words served;
};

class InputRecorder : public RecordedWorld {
 public:
  using RecordedWorld::RecordedWorld;
  std::optional<std::string> read(const std::string& name) override {
    std::optional<std::string> word = RecordedWorld::read(name);
    if (word) noted.waiting[name].push_back(*word);
    return word;
  }
  InputByName noted;
};

// Sizes are compared lexicographically: the number of commands, of other nodes, of uses of
// variables and of input words, and last the sum of the numbers' magnitudes.
using Size = std::tuple<std::size_t, std::size_t, std::size_t, std::size_t, mpz_class>;

Size sizeOf(const Program& program, const Words& input) {
  Size size{commandCount(program) + program.procedures.size(), 0, 0, input.size(), 0};
  Rewrite count;
  count.arith = [&](const ArithPtr& arith) {
    if (!as<Negation>(*arith) || !as<Number>(*as<Negation>(*arith)->operand)) ++std::get<1>(size);
    if (as<Variable>(*arith)) ++std::get<2>(size);
    std::get<4>(size) += as<Number>(*arith) ? mpz_class(2 * as<Number>(*arith)->value) : 1;
    return rewriteParts(arith, count);
  };
  count.boolean = [&](const BoolPtr& boolean) {
    ++std::get<1>(size);
    return rewriteParts(boolean, count);
  };
  count.command = [&](const CommandPtr& command) {
    if (!as<Skip>(*command) && !as<Sequence>(*command))
      std::get<1>(size) += localDeclaredBy(*command) ? 2 : 1;
    return rewriteParts(command, count);
  };
  count.command(program.body);
  for (const Procedure& procedure : program.procedures) count.command(procedure.body);
  for (const std::string& word : input) {
    const mpz_class value = parseInteger(word).value_or(2);
    std::get<4>(size) += (2 * abs(value)) + (value < 0 ? 1 : 0);
  }
  return size;
}

class Reducer {
 public:
  Reducer(Program program, const Semantics& semantics, const Words& input,
          const Reduction& reduction)
      : program_(std::move(program)),
        settings_{semantics, inspectionLimits},
        reduction_(reduction) {
    keep(program_, {pinningComment(program_.pinned) + sourceWith(program_, program_.body), input});
  }

  std::optional<Candidate> reduce() {
    for (int round = 1;; ++round) {
      shrink();
      const std::optional<std::size_t> kept = lastConfirmed();
      if (!kept) return std::nullopt;
      Candidate candidate = history_[*kept];
      if (*kept + 1 == history_.size() || !reduction_.confirms || round == mostRounds ||
          reduction_.shouldStop())
        return candidate;
      history_.resize(*kept);
      tried_.clear();
      keep(parseOwn(candidate.source), candidate);
    }
  }

 private:
  enum class Sites : std::uint8_t { Commands, All };
  static constexpr int mostRounds = 4;

  void shrink() {
    Size before;
    do {
      before = size_;
      simplifySites(Sites::Commands);
      if (size_ == before) simplifySites(Sites::All);
      if (size_ == before) shrinkInput();
    } while (size_ != before);
  }

  // Returns the index in `history_` of a recent candidate that still shows the fault, since a flaky
  // test may have accepted candidates that do not. The search goes backwards and doubles its
  // distance at each step, so a long history costs little.
  std::optional<std::size_t> lastConfirmed() const {
    const auto& passes = reduction_.confirms ? reduction_.confirms : reduction_.isInteresting;
    for (std::size_t back = 1;; back *= 2) {
      const std::size_t index = history_.size() - std::min(back, history_.size());
      if (passes(history_[index])) return index;
      if (index == 0) return std::nullopt;
    }
  }

  // The procedures are parts 0, 1, …, and the program's own command is the last.
  static CommandPtr& partOf(Program& program, std::size_t part) {
    return part < program.procedures.size() ? program.procedures[part].body : program.body;
  }

  void keep(const Program& program, const Candidate& candidate) {
    program_ = program;
    best_ = history_.emplace_back(candidate);
    size_ = sizeOf(program_, best_.input);
    InputRecorder world(best_.input);
    finalState_ = runBounded(program_, settings_, State(program_.names.size()), world).state;
    inputByName_ = world.noted;
  }

  bool attempt(const Program& program, const Candidate& candidate) {
    if (reduction_.shouldStop() || sizeOf(program, candidate.input) >= size_ ||
        !tried_.insert(std::hash<std::string>()(candidate.source + inputText(candidate.input)))
             .second ||
        !reduction_.isInteresting(candidate)) {
      return false;
    }
    keep(program, candidate);
    reduction_.onSmaller(best_);
    return true;
  }

  bool attempt(std::size_t part, const CommandPtr& changed) {
    Program tree = program_;
    partOf(tree, part) = withoutSkips(changed);
    if (sizeOf(tree, {}) > sizeOf(program_, {})) return false;
    const std::string source =
        pinningComment(tree.pinned) + sourceWith(withoutUncalled(tree), tree.body);
    // A change may leave a `break` with no loop, or an array with no declaration.
    const std::optional<Program> program = parse("program.imp", source).program;
    if (!program) return false;
    InputByName world = inputByName_;
    runBounded(*program, settings_, State(program->names.size()), world);
    return attempt(*program, {source, world.served}) ||
           (readsAsBefore(world) && attempt(*program, {source, best_.input}));
  }

  // Whether the candidate reads a prefix of the current input. If so, it is also worth trying with
  // the whole input, as the rest may matter to the failure.
  bool readsAsBefore(const InputByName& world) const {
    return std::ranges::mismatch(world.served, best_.input).in1 == world.served.end();
  }

  void simplifySites(Sites sites) {
    for (std::size_t part = program_.procedures.size() + 1; part-- > 0;) {
      simplifySites(part, sites);
    }
  }

  void simplifySites(std::size_t part, Sites sites) {
    for (std::size_t site = 0; !reduction_.shouldStop();) {
      const CommandPtr body = partOf(program_, part);
      std::vector<Rewrite> changes;
      const auto offer = [&](const auto& phrase, const auto& smaller, auto Rewrite::* sort) {
        for (const auto& each : smaller)
          changes.emplace_back().*sort = [each](const auto&) { return each; };
        return phrase;
      };
      Rewrite look{.command = [&](const CommandPtr& c) {
        return offer(c, simplifications(c), &Rewrite::command);
      }};
      if (sites == Sites::All) {
        look.arith = [&](const ArithPtr& a) {
          return offer(a, simplifications(a, finalState_), &Rewrite::arith);
        };
        look.boolean = [&](const BoolPtr& b) {
          return offer(b, simplifications(b), &Rewrite::boolean);
        };
      }
      if (!changeSite(body, site, look)) return;
      const bool shrank = std::ranges::any_of(changes, [&](const Rewrite& change) {
        return attempt(part, changeSite(body, site, change));
      });
      if (!shrank) ++site;
    }
  }

  void shrinkInput() {
    for (std::size_t chunk = best_.input.size(); chunk > 0; chunk /= 2) {
      for (std::size_t start = 0; start + chunk <= best_.input.size();) {
        Words input = best_.input;
        const auto first = input.begin() + static_cast<std::ptrdiff_t>(start);
        input.erase(first, first + static_cast<std::ptrdiff_t>(chunk));
        if (!attempt(program_, {best_.source, input})) start += chunk;
      }
    }
    for (std::size_t index = 0; index < best_.input.size(); ++index) {
      Words input = best_.input;
      for (const mpz_class& value : simplifications(parseInteger(input[index]).value_or(0))) {
        input[index] = value.get_str();
        if (attempt(program_, {best_.source, input})) break;
      }
    }
  }

  Program program_;
  Settings settings_;
  const Reduction& reduction_;
  Candidate best_;
  std::vector<Candidate> history_;
  Size size_;
  InputByName inputByName_;
  State finalState_;
  std::set<std::size_t> tried_;
};

}  // namespace

std::optional<Candidate> reduce(const Program& program, const Semantics& semantics,
                                const Words& input, const Reduction& reduction) {
  return Reducer(program, semantics, input, reduction).reduce();
}

}  // namespace imp
