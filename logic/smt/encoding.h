// Translates expressions and predicates to Z3 terms, in a state that gives a term for each
// variable. Z3's functions are total, so run-time errors are recorded separately: encoding `x / y`
// gives a term for the quotient, and a trap with the condition y = 0.
#pragma once

#include "logic/smt/terms.h"
#include "logic/syntax/obligations.h"

namespace imp::logic {

// A possible run-time error. The obligation is violated if `condition` holds and no earlier trap's
// condition does.
struct Trap {
  Obligation obligation;
  z3::expr condition;
};

// A call that a run makes if `when` holds, even if the expression's value does not depend on it.
struct CallMade {
  z3::expr call, when;
};

// Every term has a value, as under --zero-division=zero. `traps` says when a run would fail
// instead.
class Encoder {
 public:
  Encoder(z3::context& context, const Semantics& semantics, Terms state)
      : context_(context), semantics_(semantics), state_(std::move(state)) {}

  z3::expr encode(const Arith& arith);
  z3::expr encode(const Bool& boolean);
  z3::expr encode(const Predicate& predicate);

  // Each returns the array's new contents. The length is a separate variable.
  z3::expr encode(const AssignArray& command, Position position);
  z3::expr encode(const AssignElement& command, Position position);

  std::vector<Trap> traps;  // In the order of evaluation.
  std::vector<CallMade> calls;

 private:
  z3::expr operation(const Operation& a, Position position);
  z3::expr power(const z3::expr& base, const z3::expr& exponent) const;
  z3::expr conditional(const Conditional& a);
  void checkIndex(Variable array, const z3::expr& index, Position position);
  // Encodes a subexpression that is evaluated only if `condition` holds, and adds that condition to
  // its traps and calls.
  template <class Phrase>
  z3::expr encodeUnder(const z3::expr& condition, const Phrase& part);
  z3::expr division(Operator op, const z3::expr& left, const z3::expr& right) const;
  z3::expr comparison(const Comparison& b);
  z3::expr junction(const Junction& b);
  z3::expr quantified(const Quantified& p);

  z3::context& context_;
  Semantics semantics_;
  Terms state_;
  unsigned quantifiers_ = 0;  // The number of enclosing quantifiers.
};

// `Exact` uses Z3's theory of arrays. `Uninterpreted` is for methods that handle only integers: an
// integer stands for the array's contents, and loads and stores are uninterpreted functions.
enum class Arrays : std::uint8_t { Exact, Uninterpreted };

// An unknown for each slot. The suffix keeps a name such as `abs` from meaning anything to SMT-LIB.
Terms unknownsFor(z3::context& context, const Names& names, const std::string& suffix = "@0",
                  Arrays arrays = Arrays::Exact);

// The formula that an integer is not negative, or that no element of an array is.
z3::expr isNatural(const z3::expr& value);
// `isNatural` for each of these variables in a state, except for uninterpreted arrays.
z3::expr areNatural(z3::context& context, const std::set<Variable>& variables, const Terms& state,
                    const Names& names);

// The terms of a concrete state.
Terms termsOf(z3::context& context, const State& state, const Names& names);

// The state with every array empty, as it is when a program starts.
Terms withEmptyArrays(z3::context& context, Terms state, const Names& names);

}  // namespace imp::logic
