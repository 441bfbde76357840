#include "logic/smt/encoding.h"

#include "logic/syntax/claims.h"

namespace imp::logic {

z3::expr Encoder::encode(const Arith& arith) {
  return match(
      arith, [&](const Number& a) { return numeral(context_, a.value); },
      [&](Variable x) { return state_[x.slot]; },
      [&](const Negation& a) { return folded(-encode(*a.operand)); },
      [&](const Operation& a) { return operation(a, arith.position); });
}

z3::expr Encoder::operation(const Operation& a, Position position) {
  const z3::expr left = encode(*a.left);
  const z3::expr right = encode(*a.right);
  if (a.op == Operator::Add) return folded(left + right);
  if (a.op == Operator::Subtract) return folded(left - right);
  if (!divides(a.op)) return folded(left * right);
  const z3::expr byZero = folded(right == 0);
  if (semantics_.zeroDivision == ZeroDivision::Trap) traps.push_back({position, byZero});
  return choose(byZero, a.op == Operator::Divide ? context_.int_val(0) : left,
                division(a.op, left, right));
}

// Z3's div and mod are Euclidean. That is truncation when the dividend is not negative, and
// rounding down when the divisor is positive; the other cases are those with the signs turned.
z3::expr Encoder::division(Operator op, const z3::expr& left, const z3::expr& right) const {
  const bool quotient = op == Operator::Divide;
  const auto euclid = [&](const z3::expr& dividend, const z3::expr& divisor) {
    return folded(quotient ? dividend / divisor : z3::mod(dividend, divisor));
  };
  z3::expr plain = euclid(left, right);
  if (semantics_.division == Division::Euclid) return plain;
  if (semantics_.division == Division::Truncate) {
    return choose(folded(left >= 0), plain, folded(-euclid(folded(-left), right)));
  }
  const z3::expr turned = euclid(folded(-left), folded(-right));
  return choose(folded(right > 0), plain, quotient ? turned : folded(-turned));
}

z3::expr Encoder::comparison(const Comparison& b) {
  const z3::expr left = encode(*b.left);
  const z3::expr right = encode(*b.right);
  switch (b.relation) {
    case Relation::Equal: return folded(left == right);
    case Relation::NotEqual: return folded(!folded(left == right));
    case Relation::Less: return folded(left < right);
    case Relation::LessEqual: return folded(left <= right);
    case Relation::Greater: return folded(left > right);
    case Relation::GreaterEqual: break;
  }
  return folded(left >= right);
}

// Strict and short-circuit logic give the same value, and differ in whether the right operand
// traps.
z3::expr Encoder::junction(const Junction& b) {
  const bool isAnd = b.junctor == Junctor::And;
  const z3::expr left = encode(*b.left);
  const std::size_t earlier = traps.size();
  const z3::expr right = encode(*b.right);
  if (semantics_.logic == Logic::ShortCircuit) {
    for (Trap& trap : std::span(traps).subspan(earlier)) {
      trap.condition = both(isAnd ? left : folded(!left), trap.condition);
    }
  }
  return isAnd ? both(left, right) : either(left, right);
}

z3::expr Encoder::encode(const Bool& boolean) {
  return match(
      boolean, [&](const Truth& b) { return context_.bool_val(b.value); },
      [&](const Comparison& b) { return comparison(b); },
      [&](const Not& b) { return folded(!encode(*b.operand)); },
      [&](const Junction& b) { return junction(b); });
}

z3::expr Encoder::quantified(const Quantified& p) {
  const z3::expr bound = freshInteger(context_, "bound");
  const z3::expr outer = std::exchange(state_[p.variable.slot], bound);
  const z3::expr body = encode(*p.body);
  state_[p.variable.slot] = outer;
  return p.quantifier == Quantifier::Forall ? z3::forall(bound, body) : z3::exists(bound, body);
}

z3::expr Encoder::encode(const Predicate& predicate) {
  return match(
      predicate, [&](const Truth& p) { return context_.bool_val(p.value); },
      [&](const Comparison& p) { return comparison(p); },
      [&](const NotOf<Predicate>& p) { return folded(!encode(*p.operand)); },
      [&](const JunctionOf<Predicate>& p) {
        const z3::expr left = encode(*p.left);
        return (p.junctor == Junctor::And ? both : either)(left, encode(*p.right));
      },
      [&](const Implication& p) {
        const z3::expr left = encode(*p.left);
        return either(folded(!left), encode(*p.right));
      },
      [&](const Quantified& p) { return quantified(p); });
}

Terms unknownsFor(z3::context& context, const Names& names, const std::string& suffix) {
  Terms unknowns;
  for (std::uint32_t slot = 0; slot < names.size(); ++slot) {
    unknowns.push_back(context.int_const((names[Variable{slot}] + suffix).c_str()));
  }
  return unknowns;
}

}  // namespace imp::logic
