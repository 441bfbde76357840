// The fine-step semantics of an expression or condition on its own, as in 1 + 2 * 3 ⇒ 1 + 6 ⇒ 7.
// The phrase is wrapped in a `print` or `assert` command and run on the fine-step machine. The rule
// for the wrapper is then removed from each transition.
#pragma once

#include "interp/machine.h"
#include "lang/printer.h"

namespace imp {

class ExpressionSteps {
 public:
  // `phrase` is an expression, or a predicate that is a condition.
  ExpressionSteps(const AnyPhrase& phrase, Program program, const Settings& settings, State initial,
                  World& world);

  bool hasEnded() const { return hasValue_ || stop(); }
  const std::optional<Stop>& stop() const { return machine_->stop(); }
  // Takes one step, or returns nothing if a limit forbids it.
  std::optional<Transition> step();

  // The remaining phrase with its redex marked, or the final value. Do not call it after an error.
  MarkedText text(const Spelling& spelling) const;

 private:
  // False for a numeral that exceeds the number limit, so that the machine reports the limit.
  bool isAtLiteral() const;

  Program program_;  // Its body is a command whose one operand is the phrase.
  std::uint64_t maxBits_;
  std::unique_ptr<Machine> machine_;
  bool hasValue_ = false;
};

}  // namespace imp
