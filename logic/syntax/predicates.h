// Building predicates. `true` and `false` are absorbed, so that what is printed has no padding.
#pragma once

#include <optional>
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

// exists k . k >= 0 and value = start * factor ^ k, which says what repeated doubling keeps.
struct Scaling {
  ArithPtr value, start;
  mpz_class factor;  // Above 1.
};
std::optional<Scaling> asScaling(const Quantified& predicate);
PredicatePtr scaling(const Scaling& parts, Variable k);

std::vector<PredicatePtr> conjunctsOf(const PredicatePtr& predicate);

PredicatePtr toPredicate(const Bool& boolean);

}  // namespace imp::logic
