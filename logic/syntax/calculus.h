// Dijkstra's weakest-precondition calculus, on flattened commands (see flattening.h). Predicates
// are IMP syntax trees, so the result can be printed:
//
//   wp(x := y / z, x > 0)   =   z != 0 and y / z > 0
//
// A loop is replaced by its written invariant, and each kind of jump has its own postcondition.
// This calculus serves `--wp` and proof outlines, which people read. The solver gets its formulas
// from logic/smt/verification_conditions.h instead.
#pragma once

#include "lang/program.h"
#include "logic/syntax/loops.h"
#include "logic/syntax/naturals.h"

namespace imp::logic {

class WpCalculus {
 public:
  // The rules for `if` and `:=` copy the postcondition, so a chain of them gives a predicate of
  // exponential size. With `namesValues`, a long postcondition is not copied: a quantifier names
  // the new values instead.
  WpCalculus(Names& names, const Semantics& semantics, bool namesValues)
      : names_(names), semantics_(semantics), namesValues_(namesValues) {}

  PredicatePtr before(const Command& command, const PredicatePtr& after);

  // Either the phrase evaluates without error and `after` holds, or it fails in a state that meets
  // the precondition of the enclosing `try`'s handler.
  template <class Phrase>
  PredicatePtr evaluating(const Phrase& phrase, const PredicatePtr& after) const {
    return unless(defined(phrase), after);
  }
  PredicatePtr cases(const Bool& condition, const PredicatePtr& ifTrue,
                     const PredicatePtr& ifFalse) const;

  // The postcondition for each kind of jump. If `error` is null, no run-time error is allowed.
  struct Exits {
    PredicatePtr broken, continued, returned, halted, error;
  } exits;
  // The variables that are known to be natural. A quantifier over such a variable, for an input or
  // for a loop's iterations, gets the bound x >= 0.
  Naturals naturals;

 private:
  PredicatePtr unless(const PredicatePtr& isSafe, const PredicatePtr& after) const;
  PredicatePtr checked(const PredicatePtr& condition) const;
  PredicatePtr defined(const Arith& arith) const;
  PredicatePtr defined(const Operation& a) const;
  PredicatePtr defined(const Bool& boolean) const;
  bool isLong(const PredicatePtr& predicate) const;
  PredicatePtr assignment(const Assign& c, const PredicatePtr& after);
  PredicatePtr assignment(const AssignArray& c, const PredicatePtr& after);
  PredicatePtr assignment(const AssignElement& c, const PredicatePtr& after);
  PredicatePtr assertion(const Assert& c, const PredicatePtr& after) const;
  PredicatePtr branches(const If& c, const PredicatePtr& after);
  PredicatePtr joined(const Command& command, const If& c, const PredicatePtr& after);
  PredicatePtr iteration(const Loop& loop, const PredicatePtr& invariant);
  PredicatePtr loop(const Loop& loop, const PredicatePtr& after);
  PredicatePtr forAny(const std::set<Variable>& variables, const PredicatePtr& body) const;

  Names& names_;
  Semantics semantics_;
  bool namesValues_;
  // If this is false, a command that fails establishes any postcondition, as in the weakest liberal
  // precondition.
  bool checks_ = true;
};

}  // namespace imp::logic
