#include "logic/syntax/substitution.h"

#include <algorithm>

#include "lang/traversal.h"
#include "lang/variables.h"

namespace imp::logic {
namespace {

// (∀v. p)/δ = ∀u. p/[δ | v: u], where u is free in no δ w with w free in ∀v. p.
Quantified substituteUnder(const Quantified& p, Substitution substitution, Names& names) {
  const std::set<Variable> free = freeVariables(*p.body);
  std::erase_if(substitution, [&](const auto& entry) {
    return entry.first == p.variable || !free.contains(entry.first);
  });
  const bool captures = std::ranges::any_of(substitution, [&](const auto& entry) {
    return freeVariables(*entry.second).contains(p.variable);
  });
  const Variable bound = captures ? names.fresh(p.variable) : p.variable;
  if (captures) substitution[p.variable] = makeArith(bound);
  return {p.quantifier, bound, substitute(p.body, substitution, names)};
}

Rewrite partsUnder(const Substitution& substitution) {
  const auto inPart = [&](const auto& part) { return substitute(part, substitution); };
  return {.arith = inPart, .boolean = inPart, .variable = [&](Variable v) {
            return renamed(v, substitution);
          }};
}

}  // namespace

ArithPtr substitute(const ArithPtr& arith, const Substitution& substitution) {
  if (const auto* x = as<Variable>(*arith)) {
    const auto entry = substitution.find(*x);
    return entry == substitution.end() ? arith : entry->second;
  }
  return rewriteParts(arith, partsUnder(substitution));
}

BoolPtr substitute(const BoolPtr& boolean, const Substitution& substitution) {
  return rewriteParts(boolean, partsUnder(substitution));
}

Variable renamed(Variable x, const Substitution& substitution) {
  const auto entry = substitution.find(x);
  return entry == substitution.end() ? x : std::get<Variable>(entry->second->node);
}

PredicatePtr substitute(const PredicatePtr& predicate, const Substitution& substitution,
                        Names& names) {
  if (substitution.empty()) return predicate;
  using Node = decltype(Predicate::node);
  const auto in = [&](const PredicatePtr& part) { return substitute(part, substitution, names); };
  Node node = match(
      *predicate, [](const Truth& p) -> Node { return p; },
      [&](const Comparison& p) -> Node {
        return Comparison{p.relation, substitute(p.left, substitution),
                          substitute(p.right, substitution)};
      },
      [&](const NotOf<Predicate>& p) -> Node { return NotOf<Predicate>{in(p.operand)}; },
      [&](const JunctionOf<Predicate>& p) -> Node {
        return JunctionOf<Predicate>{p.junctor, in(p.left), in(p.right)};
      },
      [&](const Implication& p) -> Node { return Implication{in(p.left), in(p.right)}; },
      [&](const Quantified& p) -> Node { return substituteUnder(p, substitution, names); });
  return makePredicate(std::move(node), predicate->position);
}

}  // namespace imp::logic
