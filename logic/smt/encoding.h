// Expressions and predicates as Z3 terms, in a state that gives a term to each slot.
#pragma once

#include "logic/smt/terms.h"
#include "logic/syntax/claims.h"

namespace imp::logic {

// The claim fails when `condition` holds and no earlier one has trapped.
struct Trap {
  Obligation obligation;
  z3::expr condition;
};

// A call that a run makes `when` this holds, although the value may not depend on it.
struct CallMade {
  z3::expr call, when;
};

// The value is total, as under --zero-division=zero; `traps` says when a run would not get it.
class Encoder {
 public:
  Encoder(z3::context& context, const Semantics& semantics, Terms state)
      : context_(context), semantics_(semantics), state_(std::move(state)) {}

  z3::expr encode(const Arith& arith);
  z3::expr encode(const Bool& boolean);
  z3::expr encode(const Predicate& predicate);

  // Each is the array afterwards. Its length is not part of the term.
  z3::expr encode(const AssignArray& command, Position position);
  z3::expr encode(const AssignElement& command, Position position);

  std::vector<Trap> traps;  // In the order of evaluation.
  std::vector<CallMade> calls;

 private:
  z3::expr operation(const Operation& a, Position position);
  z3::expr power(const z3::expr& base, const z3::expr& exponent) const;
  z3::expr conditional(const Conditional& a);
  void checkIndex(Variable array, const z3::expr& index, Position position);
  // A part that a run evaluates only under the condition.
  template <class Phrase>
  z3::expr encodeUnder(const z3::expr& condition, const Phrase& part);
  z3::expr division(Operator op, const z3::expr& left, const z3::expr& right) const;
  z3::expr comparison(const Comparison& b);
  z3::expr junction(const Junction& b);
  z3::expr quantified(const Quantified& p);

  z3::context& context_;
  Semantics semantics_;
  Terms state_;
  unsigned quantifiers_ = 0;  // Around this place.
};

// Where only integers will do, an array is one that stands for its contents. Nothing is then known
// of its elements but that equal operations give equal results.
enum class Arrays : std::uint8_t { Exact, Uninterpreted };

// An unknown for each slot. The suffix keeps a name such as `abs` from meaning anything to SMT-LIB.
Terms unknownsFor(z3::context& context, const Names& names, const std::string& suffix = "@0",
                  Arrays arrays = Arrays::Exact);

// That an integer is not negative, or that no element of an array is.
z3::expr isNatural(const z3::expr& value);
// The same of these variables in a state. An opaque array is left out.
z3::expr areNatural(z3::context& context, const std::set<Variable>& variables, const Terms& state,
                    const Names& names);

// The terms of a concrete state.
Terms termsOf(z3::context& context, const State& state, const Names& names);

// As a program starts.
Terms withEmptyArrays(z3::context& context, Terms state, const Names& names);

}  // namespace imp::logic
