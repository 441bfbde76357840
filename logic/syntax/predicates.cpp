#include "logic/syntax/predicates.h"

#include "lang/variables.h"

namespace imp::logic {
namespace {

bool is(bool value, const PredicatePtr& predicate) {
  const auto* constant = as<Truth>(*predicate);
  return constant && constant->value == value;
}

PredicatePtr junction(Junctor junctor, const PredicatePtr& left, const PredicatePtr& right) {
  const bool neutral = junctor == Junctor::And;
  if (is(neutral, left) || is(!neutral, right)) return right;
  if (is(neutral, right) || is(!neutral, left)) return left;
  // Reassociates `a and (b and c)` to `(a and b) and c`, which prints without brackets.
  if (const auto* chain = as<JunctionOf<Predicate>>(*right); chain && chain->junctor == junctor) {
    return junction(junctor, junction(junctor, left, chain->left), chain->right);
  }
  return makePredicate(JunctionOf<Predicate>{junctor, left, right});
}

}  // namespace

PredicatePtr truth(bool value) { return makePredicate(Truth{value}); }

PredicatePtr compare(Relation relation, const ArithPtr& left, const ArithPtr& right) {
  return makePredicate(Comparison{relation, left, right});
}

PredicatePtr negation(const PredicatePtr& operand) {
  if (const auto* p = as<Truth>(*operand)) return truth(!p->value);
  if (const auto* p = as<NotOf<Predicate>>(*operand)) return p->operand;
  if (const auto* p = as<Comparison>(*operand)) {
    return compare(opposite(p->relation), p->left, p->right);
  }
  return makePredicate(NotOf<Predicate>{operand});
}

PredicatePtr conjunction(const PredicatePtr& left, const PredicatePtr& right) {
  return junction(Junctor::And, left, right);
}

PredicatePtr conjunction(std::span<const Clause> clauses) {
  PredicatePtr all = truth(true);
  for (const Clause& clause : clauses) all = conjunction(all, clause.predicate);
  return all;
}

PredicatePtr disjunction(const PredicatePtr& left, const PredicatePtr& right) {
  return junction(Junctor::Or, left, right);
}

PredicatePtr implication(const PredicatePtr& left, const PredicatePtr& right) {
  if (as<Truth>(*left) || as<Truth>(*right)) return disjunction(negation(left), right);
  return makePredicate(Implication{left, right});
}

PredicatePtr forAll(const std::set<Variable>& variables, PredicatePtr body) {
  const std::set<Variable> free = freeVariables(*body);
  for (auto x = variables.rbegin(); x != variables.rend(); ++x) {
    if (free.contains(*x)) body = makePredicate(Quantified{Quantifier::Forall, *x, body});
  }
  return body;
}

PredicatePtr toPredicate(const Bool& boolean) {
  return match(
      boolean, [](const Truth& b) { return truth(b.value); },
      [](const Comparison& b) { return makePredicate(b); },
      [](const Not& b) { return negation(toPredicate(*b.operand)); },
      [](const Junction& b) {
        return junction(b.junctor, toPredicate(*b.left), toPredicate(*b.right));
      });
}

std::vector<PredicatePtr> conjunctsOf(const PredicatePtr& predicate) {
  if (is(true, predicate)) return {};
  const auto* p = as<JunctionOf<Predicate>>(*predicate);
  if (!p || p->junctor != Junctor::And) return {predicate};
  std::vector<PredicatePtr> all = conjunctsOf(p->left);
  for (const PredicatePtr& each : conjunctsOf(p->right)) all.push_back(each);
  return all;
}

std::optional<Scaling> asScaling(const Quantified& predicate) {
  const std::vector<PredicatePtr> parts = conjunctsOf(predicate.body);
  if (predicate.quantifier != Quantifier::Exists || parts.size() != 2) return std::nullopt;
  const auto isK = [&](const ArithPtr& arith) {
    return as<Variable>(*arith) && *as<Variable>(*arith) == predicate.variable;
  };
  const auto* bound = as<Comparison>(*parts[0]);
  const auto* equation = as<Comparison>(*parts[1]);
  if (!bound || bound->relation != Relation::GreaterEqual || !isK(bound->left) ||
      !as<Number>(*bound->right) || as<Number>(*bound->right)->value != 0 || !equation ||
      equation->relation != Relation::Equal)
    return std::nullopt;
  const auto* product = as<Operation>(*equation->right);
  const bool hasStart = product && product->op == Operator::Multiply;
  const ArithPtr start = hasStart ? product->left : makeInteger(1);
  const auto* power = hasStart ? as<Operation>(*product->right) : product;
  if (!power || power->op != Operator::Power || !isK(power->right) || !as<Number>(*power->left) ||
      as<Number>(*power->left)->value < 2 || freeVariables(*start).contains(predicate.variable) ||
      freeVariables(*equation->left).contains(predicate.variable))
    return std::nullopt;
  return Scaling{equation->left, start, as<Number>(*power->left)->value};
}

PredicatePtr scaling(const Scaling& parts, Variable k) {
  const ArithPtr power =
      makeArith(Operation{Operator::Power, makeInteger(parts.factor), makeArith(k)});
  const bool startsAtOne = as<Number>(*parts.start) && as<Number>(*parts.start)->value == 1;
  return makePredicate(Quantified{
      Quantifier::Exists, k,
      conjunction(
          compare(Relation::GreaterEqual, makeArith(k), makeInteger(0)),
          compare(Relation::Equal, parts.value,
                  startsAtOne ? power
                              : makeArith(Operation{Operator::Multiply, parts.start, power})))});
}

}  // namespace imp::logic
