#include "logic/smt/encoding.h"

#include "lang/variables.h"
#include "logic/smt/definitions.h"
#include "logic/syntax/predicates.h"

namespace imp::logic {
namespace {

z3::expr elementOf(const z3::expr& array, const z3::expr& index) {
  return array.is_array() ? z3::select(array, index) : uninterpretedCall("element", {array, index});
}

z3::expr updated(const z3::expr& array, const z3::expr& index, const z3::expr& value) {
  return array.is_array() ? z3::store(array, index, value)
                          : uninterpretedCall("updated", {array, index, value});
}

z3::expr allZeros(z3::context& context) {
  return z3::const_array(context.int_sort(), context.int_val(0));
}

}  // namespace

z3::expr Encoder::encode(const Arith& arith) {
  return match(
      arith, [&](const Number& a) { return numeral(context_, a.value); },
      [&](Variable x) { return state_[x.slot]; },
      [&](const Negation& a) { return folded(-encode(*a.operand)); },
      [&](const Operation& a) { return operation(a, arith.position); },
      [&](const Conditional& a) { return conditional(a); },
      [&](const Element& a) {
        const z3::expr index = encode(*a.index);
        checkIndex(a.array, index, arith.position);
        return elementOf(state_[a.array.slot], index);
      },
      [&](const Length& a) { return state_[Names::lengthOf(a.array).slot]; },
      [&](const Call& a) {
        Terms arguments;
        for (const Argument& argument : a.arguments) arguments.push_back(encode(*argument.value));
        calls.push_back({callOf(context_, a.procedure, arguments), context_.bool_val(true)});
        return calls.back().call;
      },
      [](const Read&) -> z3::expr { throw std::logic_error("an expression was not flattened"); });
}

void Encoder::checkIndex(Variable array, const z3::expr& index, Position position) {
  traps.push_back(
      {{position, Obligation::Kind::IndexInBounds},
       either(folded(index < 0), folded(index >= state_[Names::lengthOf(array).slot]))});
}

z3::expr Encoder::encode(const AssignArray& command, Position position) {
  z3::expr array = state_[command.array.slot].is_array() ? allZeros(context_) : context_.int_val(0);
  if (command.value.size) {
    const z3::expr isNegative = folded(encode(*command.value.size) < 0);
    traps.push_back({{position, Obligation::Kind::SizeNotNegative}, isNegative});
  }
  int index = 0;
  for (const ArithPtr& element : command.value.elements)
    array = updated(array, context_.int_val(index++), encode(*element));
  return array;
}

z3::expr Encoder::encode(const AssignElement& command, Position position) {
  const z3::expr index = encode(*command.index);
  const z3::expr value = encode(*command.value);
  checkIndex(command.array, index, position);
  return updated(state_[command.array.slot], index, value);
}

template <class Phrase>
z3::expr Encoder::encodeUnder(const z3::expr& condition, const Phrase& part) {
  const std::size_t firstTrap = traps.size();
  const std::size_t firstCall = calls.size();
  z3::expr result = encode(part);
  for (Trap& trap : std::span(traps).subspan(firstTrap))
    trap.condition = both(condition, trap.condition);
  for (CallMade& made : std::span(calls).subspan(firstCall)) made.when = both(condition, made.when);
  return result;
}

z3::expr Encoder::conditional(const Conditional& a) {
  const z3::expr condition = encode(*a.condition);
  const z3::expr consequent = encodeUnder(condition, *a.consequent);
  return choose(condition, consequent, encodeUnder(folded(!condition), *a.alternative));
}

// A small constant exponent is multiplied out, and any other power is an uninterpreted function.
// The laws of powers are not instantiated under a quantifier, so there the exponents 0, 1 and 2 are
// spelled out.
z3::expr Encoder::power(const z3::expr& base, const z3::expr& exponent) const {
  const int largest = base.is_numeral() ? 128 : 8;
  z3::expr result = powerOf(base, exponent);
  if (!exponent.is_numeral() && quantifiers_ == 0) return result;
  z3::expr product = context_.int_val(1);
  for (int times = 0; times <= largest && (exponent.is_numeral() || times <= 2); ++times) {
    result = choose(folded(exponent == times), product, result);
    product = times == 0 ? base : folded(product * base);
  }
  return result;
}

z3::expr Encoder::operation(const Operation& a, Position position) {
  const z3::expr left = encode(*a.left);
  const z3::expr right = encode(*a.right);
  if (a.op == Operator::Add) return folded(left + right);
  if (a.op == Operator::Subtract) {
    if (mayFallBelowZero(a.op, semantics_))
      traps.push_back({{position, Obligation::Kind::DifferenceNotNegative}, folded(left < right)});
    const z3::expr stops = semantics_.subtraction == Subtraction::Natural
                               ? folded(left < right)
                               : context_.bool_val(false);
    return choose(stops, context_.int_val(0), folded(left - right));
  }
  if (a.op == Operator::Power) {
    traps.push_back({{position, Obligation::Kind::ExponentNotNegative}, folded(right < 0)});
    return power(left, right);
  }
  if (!divides(a.op)) return folded(left * right);
  const z3::expr byZero = folded(right == 0);
  if (semantics_.zeroDivision == ZeroDivision::Trap)
    traps.push_back({{position, Obligation::Kind::DivisorNotZero}, byZero});
  return choose(byZero, a.op == Operator::Divide ? context_.int_val(0) : left,
                division(a.op, left, right));
}

// Z3's div and mod are Euclidean, which agrees with truncation if the dividend is not negative, and
// with floor division if the divisor is positive. The other cases are reduced to these by negation:
// for truncation, a / b = -(-a / b), and for floor division, a / b = -a / -b.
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
  const z3::expr right = semantics_.logic == Logic::ShortCircuit
                             ? encodeUnder(isAnd ? left : folded(!left), *b.right)
                             : encode(*b.right);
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
  if (const std::optional<Scaling> scaling = asScaling(p))
    return scaledFrom(encode(*scaling->value), encode(*scaling->start),
                      numeral(context_, scaling->factor)) == 1;
  const z3::expr bound = freshInteger(context_, "bound");
  const z3::expr outer = std::exchange(state_[p.variable.slot], bound);
  ++quantifiers_;
  const z3::expr body = encode(*p.body);
  --quantifiers_;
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

Terms unknownsFor(z3::context& context, const Names& names, const std::string& suffix,
                  Arrays arrays) {
  Terms unknowns;
  for (Variable x; x.slot < names.size(); ++x.slot) {
    const std::string kind =
        (names.isArray(x) ? "[]" : "") + (names.isLocal(x) ? "#" + std::to_string(x.slot) : "");
    const bool isArray = names.isArray(x) && arrays == Arrays::Exact;
    unknowns.push_back(
        context.constant((names[x] + kind + suffix).c_str(),
                         isArray ? allZeros(context).get_sort() : context.int_sort()));
  }
  return unknowns;
}

Terms withEmptyArrays(z3::context& context, Terms state, const Names& names) {
  for (Variable v; v.slot < names.size(); ++v.slot) {
    if (!names.isArray(v)) continue;
    state[v.slot] = state[v.slot].is_array() ? allZeros(context) : context.int_val(0);
    state[Names::lengthOf(v).slot] = context.int_val(0);
  }
  return state;
}

z3::expr isNatural(const z3::expr& value) {
  if (!value.is_array()) return folded(value >= 0);
  const z3::expr index = freshInteger(value.ctx(), "index");
  return z3::forall(index, z3::select(value, index) >= 0);
}

z3::expr areNatural(z3::context& context, const std::set<Variable>& variables, const Terms& state,
                    const Names& names) {
  Terms bounds;
  for (const Variable x : variables) {
    if (names.isArray(x) == state[x.slot].is_array()) bounds.push_back(isNatural(state[x.slot]));
  }
  return allOf(context, bounds);
}

Terms termsOf(z3::context& context, const State& state, const Names& names) {
  Terms terms;
  for (Variable x; x.slot < state.size(); ++x.slot) {
    terms.push_back(x.slot < names.size() && names.isArray(x) ? allZeros(context)
                                                              : numeral(context, state[x.slot]));
  }
  for (const auto& [v, elements] : state.arrays) {
    for (std::size_t index = 0; index < elements.size(); ++index) {
      terms[v.slot] =
          z3::store(terms[v.slot], numeral(context, index), numeral(context, elements[index]));
    }
    terms[Names::lengthOf(v).slot] = numeral(context, elements.size());
  }
  return terms;
}

}  // namespace imp::logic
