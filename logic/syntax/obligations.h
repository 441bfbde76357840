// Proof obligations: the separate statements that must hold for a program to be correct. Each has a
// source position and gets its own verdict. For example, `x := a[i] / d` has two obligations: that
// i is within bounds, and that d is not zero.
#pragma once

#include <functional>
#include <set>

#include "lang/outcome.h"

namespace imp::logic {

struct Obligation {
  enum class Kind : std::uint8_t {
    DivisorNotZero,
    ExponentNotNegative,
    DifferenceNotNegative,
    IndexInBounds,
    SizeNotNegative,
    AbortNotReached,
    Assertion,
    CallPrecondition,        // A procedure's `requires`, at a call.
    ProcedurePostcondition,  // A procedure's `ensures`.
    Postcondition,
    OutlineStep,  // An assertion of a proof outline follows from what precedes it.
    InvariantOnEntry,
    InvariantPreserved,
    MeasureNotNegative,
    MeasureDecreases,
  };
  Position position;
  Kind kind;

  auto operator<=>(const Obligation&) const = default;
  // Whether other obligations are proved on the assumption that this one holds.
  bool isAssumedByOthers() const {
    return kind == Kind::InvariantOnEntry || kind == Kind::InvariantPreserved ||
           kind == Kind::CallPrecondition || kind == Kind::ProcedurePostcondition ||
           kind == Kind::OutlineStep;
  }
  // Whether a violation is a fault in the program. The other kinds are about the proof's
  // annotations: if such an obligation fails, the program may still be correct.
  bool isAboutProgram() const { return kind <= Kind::Postcondition; }
  bool isAboutMeasure() const { return kind >= Kind::MeasureNotNegative; }
};

// The obligations of a flattened command. An error that a `try` catches gives no obligation.
std::set<Obligation> obligationsOf(const CommandPtr& command, const Semantics& semantics);

// The obligation that a run has violated if it stops in this way.
std::optional<Obligation> obligationViolatedBy(const Stop& stop);

// As `line:column`.
std::string toText(Position position);

inline bool mayFallBelowZero(Operator op, const Semantics& semantics) {
  return op == Operator::Subtract && semantics.subtraction == Subtraction::Error;
}

inline bool divides(Operator op) { return op == Operator::Divide || op == Operator::Remainder; }

}  // namespace imp::logic
