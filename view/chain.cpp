#include "view/chain.h"

#include <array>

#include "interp/denotational.h"
#include "lang/traversal.h"
#include "lang/variables.h"
#include "view/notation.h"

namespace imp {
namespace {

// Says what the last run printed.
class ApproximantWorld : public ReplayedWorld {
 public:
  using ReplayedWorld::ReplayedWorld;

  void rewind() override {
    ReplayedWorld::rewind();
    printed_.clear();
  }

  void write(std::string_view text) override {
    const std::string_view line = text.substr(0, text.size() - 1);
    printed_ += printed_.empty() ? "  after printing " : ", ";
    printed_ += text.ends_with('\n') && parseInteger(line) ? std::string(line) : quotedText(text);
  }

  const std::string& printed() const { return printed_; }

 private:
  std::string printed_;
};

std::string meaningText(const Program& program, const std::optional<Outcome>& meaning,
                        const Course& course) {
  if (!meaning) return "⊥";
  Step end{0, {}, {}, bindingsOf(meaning->state, stateVariables(program), program.names)};
  if (meaning->stop) end.command = MarkedText{endingWord(*meaning->stop)};
  end.isError = meaning->stop && end.command->text == "err";
  return configurationText(end, course);
}

}  // namespace

std::optional<Stop> writeChain(const Program& program, const Settings& settings,
                               const State& initial, World& world,
                               std::optional<std::uint64_t> last, const Course& course,
                               const Sink& sink) {
  ApproximantWorld replayed(world);
  std::optional<Outcome> meaning;
  // Nothing, if a limit is in the way.
  const auto textAt = [&](std::uint64_t n) -> std::optional<std::string> {
    replayed.rewind();
    meaning = approximate(program, settings, initial, replayed, n);
    if (meaning && meaning->stop && isLimit(*meaning->stop)) return std::nullopt;
    return meaningText(program, meaning, course) + replayed.printed() + "\n";
  };
  if (!mayRepeat(program)) {
    if (const auto text = textAt(program.procedures.size() + 1))
      sink(course.meanings[2] + "⟦c⟧" + course.state + " = " + *text);
    return meaning->stop;
  }
  // The approximants from `first` on have `waiting` for their text, and are not written yet.
  std::uint64_t first = 0;
  std::string waiting;
  const auto writeUpTo = [&](std::uint64_t end) {
    if (end > first)
      sink(approximantName(first) + (end > first + 1 ? " … " + approximantName(end - 1) : "") +
           "  " + waiting);
    first = end;
  };
  std::optional<std::uint64_t> firstDefined;
  std::uint64_t n = 0;
  for (;; ++n) {
    const std::optional<std::string> text = textAt(n);
    if (meaning || text != waiting) writeUpTo(n);
    if (!text) return meaning->stop;
    waiting = *text;
    if (meaning && !firstDefined) firstDefined = n;
    if (last ? n == *last : meaning || n == defaultLastApproximant) break;
  }
  writeUpTo(n + 1);
  if (!meaning) {
    sink("Still ⊥ at " + approximantName(n) +
         ": a loop is endless, or needs more (--approximants).\n");
    return std::nullopt;
  }
  sink("The chain is constant from " + approximantName(*firstDefined) +
       " on, so that is the meaning.\n");
  return meaning->stop;
}

}  // namespace imp
