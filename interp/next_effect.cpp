#include "interp/next_effect.h"

#include "lang/traversal.h"

namespace imp {
namespace {

class EffectFinder {
 public:
  EffectFinder(const Evaluator& pure, bool shortCircuits)
      : pure_(pure), shortCircuits_(shortCircuits) {}

  NextEffect in(const CommandPtr& command) {
    const auto* invoke = as<Invoke>(*command);
    next_.command =
        invoke ? makeCommand(Invoke{advanced(invoke->call)}) : rewriteParts(command, parts_);
    return next_;
  }

 private:
  ArithPtr advanced(const ArithPtr& arith) {
    if (next_.effect) return arith;
    if (!arith->hasEffects) return makeArith(Number{pure_.evaluate(*arith).exact()});
    return match(
        *arith, [&](const Conditional& a) { return advanced(a); },
        // These evaluate all their operands, from left to right.
        [&](const OneOf<Number, Variable, Negation, Operation, Element, Length, Call, Read> auto&) {
          const ArithPtr ready = rewriteParts(arith, parts_);
          if (!next_.effect && isEffect(*ready)) next_.effect = ready;
          return advanced(ready);
        });
  }

  ArithPtr advanced(const Conditional& a) {
    const BoolPtr condition = advanced(a.condition);
    if (next_.effect) return makeArith(Conditional{condition, a.consequent, a.alternative});
    return advanced(as<Truth>(*condition)->value ? a.consequent : a.alternative);
  }

  BoolPtr advanced(const BoolPtr& boolean) {
    if (next_.effect) return boolean;
    if (!boolean->hasEffects) return makeBool(Truth{pure_.evaluate(*boolean)});
    return match(
        *boolean, [&](const Junction& b) { return advanced(b); },
        [&](const OneOf<Truth, Comparison, Not> auto&) {
          return advanced(rewriteParts(boolean, parts_));
        });
  }

  BoolPtr advanced(const Junction& b) {
    BoolPtr left = advanced(b.left);
    const bool isDecided = !next_.effect && decides(b.junctor, as<Truth>(*left)->value);
    if (isDecided && shortCircuits_) return left;
    const BoolPtr right =
        isDecided ? evaluateSkippable([&] { return advanced(b.right); }) : advanced(b.right);
    next_.shortCircuitWouldSkip = next_.shortCircuitWouldSkip || (isDecided && next_.effect);
    return advanced(makeBool(Junction{b.junctor, left, right}));
  }

  const Evaluator& pure_;
  bool shortCircuits_;
  NextEffect next_;
  const Rewrite parts_{[this](const ArithPtr& part) { return advanced(part); },
                       [this](const BoolPtr& part) { return advanced(part); }};
};

}  // namespace

bool isEffect(const Arith& arith) {
  return match(
      arith, [](const OneOf<Call, Read> auto&) { return true; },
      [](const OneOf<Number, Variable, Negation, Operation, Conditional, Element, Length> auto&) {
        return false;
      });
}

CommandPtr NextEffect::with(const ArithPtr& replacement) const {
  Rewrite replace;
  replace.arith = [&](const ArithPtr& part) {
    if (part == effect) return replacement;
    return part->hasEffects ? rewriteParts(part, replace) : part;
  };
  replace.boolean = [&](const BoolPtr& part) {
    return part->hasEffects ? rewriteParts(part, replace) : part;
  };
  const auto* invoke = as<Invoke>(*command);
  if (!invoke || invoke->call != effect) return rewriteParts(command, replace);
  return as<Number>(*replacement) ? makeCommand(Skip{}) : makeCommand(Invoke{replacement});
}

NextEffect nextEffectOf(const CommandPtr& command, const Evaluator& pure, bool shortCircuits) {
  return EffectFinder(pure, shortCircuits).in(command);
}

}  // namespace imp
