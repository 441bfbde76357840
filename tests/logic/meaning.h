// The test oracle for logic/: the values of expressions and predicates, computed by the reference
// interpreter with no code from the prover.
#pragma once

#include "interp/big_step.h"

namespace imp::test {

// Long enough that only a hang reaches it, for a question that has an answer.
inline constexpr double proofSeconds = 120;

inline mpz_class valueOf(const Arith& arith, const State& state, Semantics semantics) {
  semantics.zeroDivision = ZeroDivision::Zero;
  RecordedWorld world;
  const Names names;
  Primitives primitives(names, {semantics, {}}, world);
  Store store(names, state);
  return Evaluator(primitives, store).evaluate(arith).exact();
}

// Quantifiers range over -2 to 2, which is exact for those of `RandomPhrases`.
inline bool isTrue(const Predicate& predicate, State state, const Semantics& semantics) {
  const auto of = [&](const PredicatePtr& part) { return isTrue(*part, state, semantics); };
  return match(
      predicate, [](const Truth& p) { return p.value; },
      [&](const Comparison& p) {
        return holds(p.relation, valueOf(*p.left, state, semantics),
                     valueOf(*p.right, state, semantics));
      },
      [&](const NotOf<Predicate>& p) { return !of(p.operand); },
      [&](const JunctionOf<Predicate>& p) {
        return p.junctor == Junctor::And ? of(p.left) && of(p.right) : of(p.left) || of(p.right);
      },
      [&](const Implication& p) { return !of(p.left) || of(p.right); },
      [&](const Quantified& p) {
        const bool all = p.quantifier == Quantifier::Forall;
        for (int value = -2; value <= 2; ++value) {
          state[p.variable.slot] = value;
          if (of(p.body) != all) return !all;
        }
        return all;
      });
}

inline State asInitial(State state, const Names& names) {
  for (std::uint32_t slot = 0; slot < names.size(); ++slot) {
    if (const auto x = names.subjectOfOld(Variable{slot})) state[slot] = state[x->slot];
  }
  return state;
}

}  // namespace imp::test
