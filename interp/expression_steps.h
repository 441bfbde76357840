// The fine steps of an expression or a condition that stands alone: ⟨a, s⟩ ⇒ ⟨a′, s⟩ or a value.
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
  // Nothing if a limit forbids it.
  std::optional<Transition> step();

  // What is left, with its redex marked; or the value. There is neither after an error.
  MarkedText text(const Spelling& spelling) const;

 private:
  // Not at a numeral past the number limit: there the machine stops.
  bool isAtLiteral() const;

  Program program_;  // Its body is a command whose one operand is the phrase.
  std::uint64_t maxBits_;
  std::unique_ptr<Machine> machine_;
  bool hasValue_ = false;
};

}  // namespace imp
