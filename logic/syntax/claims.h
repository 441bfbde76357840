// The separate things that have to be true of a correct program.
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
    CallPrecondition,        // Of a procedure, at a call.
    ProcedurePostcondition,  // What a procedure ensures.
    Postcondition,
    OutlineStep,  // Of an outline, to an assertion.
    InvariantOnEntry,
    InvariantPreserved,
    MeasureNotNegative,
    MeasureDecreases,
  };
  Position position;
  Kind kind;

  auto operator<=>(const Obligation&) const = default;
  // Other claims are proved on the assumption that these hold.
  bool isAssumedByOthers() const {
    return kind == Kind::InvariantOnEntry || kind == Kind::InvariantPreserved ||
           kind == Kind::CallPrecondition || kind == Kind::ProcedurePostcondition ||
           kind == Kind::OutlineStep;
  }
  // The others are about the proof: when one of them fails, the program may still be right.
  bool isAboutProgram() const { return kind <= Kind::Postcondition; }
  bool isAboutMeasure() const { return kind >= Kind::MeasureNotNegative; }
};

// Those of a flattened command. An error that a `try` catches is none.
std::set<Obligation> obligationsOf(const CommandPtr& command, const Semantics& semantics);

// The claim that a run has broken if it stops so.
std::optional<Obligation> obligationViolatedBy(const Stop& stop);

// As `line:column`.
std::string toText(Position position);

inline bool mayFallBelowZero(Operator op, const Semantics& semantics) {
  return op == Operator::Subtract && semantics.subtraction == Subtraction::Error;
}

inline bool divides(Operator op) { return op == Operator::Divide || op == Operator::Remainder; }

}  // namespace imp::logic
