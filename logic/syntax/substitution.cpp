#include "logic/syntax/substitution.h"

#include <algorithm>

#include "lang/traversal.h"
#include "lang/variables.h"
#include "logic/syntax/loops.h"
#include "logic/syntax/predicates.h"

namespace imp::logic {
namespace {

// Substitutes under a binder of v, by the rule (∀v. p)/δ = ∀u. p/[δ | v: u]. The bound variable u
// is chosen to avoid capture: it is not free in δ w for any w that is free in ∀v. p. Returns u and
// the new body.
template <class Phrase>
std::pair<Variable, std::shared_ptr<const Phrase>> substituteUnder(
    Variable v, const std::shared_ptr<const Phrase>& body, Substitution substitution,
    Names& names) {
  std::set<Variable> free = freeVariables(*body);
  if constexpr (std::is_same_v<Phrase, Command>) {
    for (const Loop& loop : loopsIn(*body)) {
      free.merge(freeVariables(*conjunction(loop.invariants)));
      for (const ArithPtr& each : loop.decreases) free.merge(freeVariables(*each));
    }
  }
  std::erase_if(substitution, [&](const auto& entry) {
    const bool isLength = entry.first.slot > 0 && names.isArray({entry.first.slot - 1});
    return entry.first == v ||
           !free.contains(isLength ? Variable{entry.first.slot - 1} : entry.first);
  });
  const bool captures = std::ranges::any_of(
      substitution, [&](const auto& entry) { return freeVariables(*entry.second).contains(v); });
  const Variable bound = captures ? names.fresh(v) : v;
  if (captures) substitution[v] = makeArith(bound);
  return {bound, substitute(body, substitution, names)};
}

Rewrite partsUnder(const Substitution& substitution) {
  const auto inPart = [&](const auto& part) { return substitute(part, substitution); };
  return {.arith = inPart, .boolean = inPart, .variable = [&](Variable v) {
            return renamed(v, substitution);
          }};
}

}  // namespace

std::optional<Binder> binderIn(decltype(Command::node)& node) {
  using Result = std::optional<Binder>;
  return std::visit(
      Overloaded{
          [](NewVar& c) -> Result { return Binder{&c.variable, &c.body}; },
          [](NewArray& c) -> Result { return Binder{&c.array, &c.body}; },
          [](const OneOf<Skip, Assign, Sequence, If, While, Repeat, Input, Print, PutText, Assert,
                         AssignArray, AssignElement, Invoke, Return, Jump, Try> auto&) -> Result {
            return std::nullopt;
          }},
      node);
}

ArithPtr substitute(const ArithPtr& arith, const Substitution& substitution) {
  if (const auto* x = as<Variable>(*arith)) {
    const auto entry = substitution.find(*x);
    return entry == substitution.end() ? arith : entry->second;
  }
  if (const auto* a = as<Length>(*arith); a && substitution.contains(Names::lengthOf(a->array)))
    return substitution.at(Names::lengthOf(a->array));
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
  return rewriteParts(
      *predicate, [&](const ArithPtr& part) { return substitute(part, substitution); },
      [&](const PredicatePtr& part) { return substitute(part, substitution, names); },
      [&](const Quantified& p) {
        const auto [bound, body] = substituteUnder(p.variable, p.body, substitution, names);
        return Quantified{p.quantifier, bound, body};
      });
}

CommandPtr substitute(const CommandPtr& command, const Substitution& substitution, Names& names) {
  if (substitution.empty()) return command;
  Rewrite parts = partsUnder(substitution);
  auto node = command->node;
  if (binderIn(node)) {
    parts.variable = nullptr;
  } else {
    parts.command = [&](const CommandPtr& part) { return substitute(part, substitution, names); };
  }
  node = rewriteParts(command, parts)->node;
  if (const std::optional<Binder> binder = binderIn(node))
    std::tie(*binder->variable, *binder->scope) =
        substituteUnder(*binder->variable, *binder->scope, substitution, names);
  const auto [invariants, decreases] = annotationsIn(node);
  if (invariants) {
    for (Clause& clause : *invariants)
      clause.predicate = substitute(clause.predicate, substitution, names);
  }
  if (decreases) {
    for (ArithPtr& each : *decreases) each = substitute(each, substitution);
  }
  return makeCommand(std::move(node), command->position, command->end);
}

}  // namespace imp::logic
