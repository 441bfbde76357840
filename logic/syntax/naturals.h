// Support for `states = "naturals"`, the convention of courses whose variables hold natural
// numbers. Initial values, input and quantified variables are then natural numbers by definition. A
// program can still compute a negative value, as `x := -1` does. A sign analysis therefore finds
// the variables that no assignment can make negative, and only those are assumed to be natural in
// the middle of a run.
#pragma once

#include <set>

#include "lang/program.h"

namespace imp::logic {

// What the prover may assume. If states hold integers, every member is empty or false.
struct Naturals {
  bool includeInput = false;
  std::set<Variable> initially = {};  // The variables that are not negative when a run starts.
  // The variables that are never negative. For an array, this applies to its elements.
  std::set<Variable> always = {};

  // Whether this `Input` of a flattened program gives a natural number.
  bool includeValueOf(const Command& input) const;
};

// For a flattened program whose states hold naturals.
Naturals naturalsOf(const Command& body, const std::set<Variable>& globals, const Names& names,
                    const Semantics& semantics);

PredicatePtr isNatural(Variable x);

// Relativises quantifiers, so that the result can be read over the integers:
//
//   forall x . P   =>   forall x . x >= 0 ==> P
//   exists x . P   =>   exists x . x >= 0 and P
Quantified overNaturals(const Quantified& predicate);  // Relativises only the outermost quantifier.
PredicatePtr overNaturals(const PredicatePtr& predicate);
// Relativises every specification. Any proof outline must already have been added to the program.
Program overNaturals(Program program);

}  // namespace imp::logic
