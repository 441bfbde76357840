// The separate things that have to be true of a correct program.
#pragma once

#include <functional>
#include <set>

#include "lang/program.h"

namespace imp::logic {

struct Claim {
  enum class Kind : std::uint8_t {
    DivisorNotZero,
    Assertion,
    Postcondition,
    InvariantOnEntry,
    InvariantPreserved,
    MeasureNotNegative,
    MeasureDecreases,
  };
  Position position;
  Kind kind;

  auto operator<=>(const Claim&) const = default;
  bool isAboutInvariant() const {
    return kind == Kind::InvariantOnEntry || kind == Kind::InvariantPreserved;
  }
  // The others are about the proof: when one of them fails, the program may still be right.
  bool isAboutProgram() const { return kind <= Kind::Postcondition; }
};

std::set<Claim> claimsOf(const Program& program, const Semantics& semantics);

// As `line:column`.
std::string toText(Position position);

inline bool divides(Operator op) { return op == Operator::Divide || op == Operator::Remainder; }

// Visits every integer expression that running the command may evaluate, and all their parts.
void forEachArith(const CommandPtr& command, const std::function<void(const Arith&)>& visit);

}  // namespace imp::logic
