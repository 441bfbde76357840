// Smart constructors for predicates. They simplify `true` and `false` away, so that `true and P` is
// built as P and a printed predicate has no clutter.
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

// Quantifies the body universally over each of the `variables` that is free in it.
PredicatePtr forAll(const std::set<Variable>& variables, PredicatePtr body);

// The predicate `exists k . k >= 0 and value = start * factor ^ k`, which is the invariant of a
// loop that repeatedly doubles or halves a value. The prover recognises this exact form, and
// reasons about it without a quantifier.
struct Scaling {
  ArithPtr value, start;
  mpz_class factor;  // Above 1.
};
std::optional<Scaling> asScaling(const Quantified& predicate);
PredicatePtr scaling(const Scaling& parts, Variable k);

std::vector<PredicatePtr> conjunctsOf(const PredicatePtr& predicate);

PredicatePtr toPredicate(const Bool& boolean);

}  // namespace imp::logic
