// Expressions and predicates as Z3 terms, in a state that gives a term to each slot.
#pragma once

#include "lang/program.h"
#include "logic/smt/terms.h"

namespace imp::logic {

// A division traps when `condition` holds and no earlier one has trapped.
struct Trap {
  Position position;
  z3::expr condition;
};

// The value is total, as under --zero-division=zero; `traps` says when a run would not get it.
class Encoder {
 public:
  Encoder(z3::context& context, const Semantics& semantics, Terms state)
      : context_(context), semantics_(semantics), state_(std::move(state)) {}

  z3::expr encode(const Arith& arith);
  z3::expr encode(const Bool& boolean);
  z3::expr encode(const Predicate& predicate);

  std::vector<Trap> traps;  // In the order of evaluation.

 private:
  z3::expr operation(const Operation& a, Position position);
  z3::expr division(Operator op, const z3::expr& left, const z3::expr& right) const;
  z3::expr comparison(const Comparison& b);
  z3::expr junction(const Junction& b);
  z3::expr quantified(const Quantified& p);

  z3::context& context_;
  Semantics semantics_;
  Terms state_;
};

// An unknown for each slot. The suffix keeps a name such as `abs` from meaning anything to SMT-LIB.
Terms unknownsFor(z3::context& context, const Names& names, const std::string& suffix = "@0");

}  // namespace imp::logic
