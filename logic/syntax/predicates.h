// Building predicates. `true` and `false` are absorbed, so that what is printed has no padding.
#pragma once

#include <set>
#include <span>

#include "lang/syntax.h"

namespace imp::logic {

PredicatePtr truth(bool value);
PredicatePtr compare(Relation relation, const ArithPtr& left, const ArithPtr& right);
PredicatePtr negation(const PredicatePtr& operand);
PredicatePtr conjunction(const PredicatePtr& left, const PredicatePtr& right);
PredicatePtr conjunction(std::span<const Clause> clauses);
PredicatePtr disjunction(const PredicatePtr& left, const PredicatePtr& right);
PredicatePtr implication(const PredicatePtr& left, const PredicatePtr& right);

// Binds those of the variables that are free in the body.
PredicatePtr forAll(const std::set<Variable>& variables, PredicatePtr body);

std::vector<PredicatePtr> conjunctsOf(const PredicatePtr& predicate);

PredicatePtr toPredicate(const Bool& boolean);

}  // namespace imp::logic
