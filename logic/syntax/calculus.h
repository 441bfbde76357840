// The weakest precondition of a flattened command, as a predicate of IMP.
#pragma once

#include "lang/program.h"
#include "logic/syntax/loops.h"
#include "logic/syntax/naturals.h"

namespace imp::logic {

class WpCalculus {
 public:
  // The rules for `if` and `:=` copy the postcondition, so a chain of them would be exponential.
  // With `namesValues`, past a size the new values are named by a quantifier.
  WpCalculus(Names& names, const Semantics& semantics, bool namesValues)
      : names_(names), semantics_(semantics), namesValues_(namesValues) {}

  PredicatePtr before(const Command& command, const PredicatePtr& after);

  // Evaluating it is safe and `after` holds, or it fails in a state that a `try` around can take.
  template <class Phrase>
  PredicatePtr evaluating(const Phrase& phrase, const PredicatePtr& after) const {
    return unless(defined(phrase), after);
  }
  PredicatePtr cases(const Bool& condition, const PredicatePtr& ifTrue,
                     const PredicatePtr& ifFalse) const;

  // What has to hold at each kind of jump. With no `error`, there may be none.
  struct Exits {
    PredicatePtr broken, continued, returned, halted, error;
  } exits;
  // The quantifiers that stand for input and for the iterations of a loop are bounded by these.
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
  bool checks_ =
      true;  // Otherwise a command that fails establishes anything: the liberal precondition.
};

}  // namespace imp::logic
