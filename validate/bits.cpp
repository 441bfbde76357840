#include "validate/bits.h"

#include "validate/arithmetic/lemmas.h"

namespace imp::validate {

using llvm::Instruction;

Bits BitOperations::of(const z3::expr& isSet, const z3::expr& isPoison, unsigned width) const {
  return {z_.select(isSet, z_.constant(1), z_.constant(0)), width, isPoison, isSet};
}

Integer BitOperations::wrapped(const Bits& a, const Bounds& range, bool usesSolver) {
  const Integer& value = a.value;
  if (value.bounds.isWithin(range)) return value;
  const mpz_class period = twoTo(a.width);
  if (usesSolver && !value.isConstant() &&
      z_.linearlyImplies(path_, either(a.isPoison, z_.within(value, range))))
    return z_.clipped(value, range);
  if (!value.bounds.isWithin({range.low - period, range.high + period})) {
    const Integer offset = z_.constant(range.low);
    return z_.add(z_.divideRoundingDown(z_.subtract(value, offset), z_.constant(period)).remainder,
                  offset);
  }
  const Integer raised =
      z_.select(z_.less(value, z_.constant(range.low)), z_.add(value, z_.constant(period)), value);
  return z_.clipped(z_.select(z_.less(z_.constant(range.high), value),
                              z_.subtract(value, z_.constant(period)), raised),
                    range);
}

z3::expr BitOperations::isNotZero(const Bits& a) {
  return a.isSet ? *a.isSet : negated(z_.equal(asUnsigned(a, false), z_.constant(0)));
}

z3::expr BitOperations::holds(const Bits& a, const Integer& value) {
  z3::expr isSame = same(a.value.term, value.term);
  const Integer difference = z_.subtract(a.value, value);
  if (!isSame.is_true() && !difference.bounds.isWithin({1 - twoTo(a.width), twoTo(a.width) - 1}) &&
      !z_.linearlyImplies(path_, either(a.isPoison, isSame)))
    isSame = negated(isNotZero(of(difference, a.width)));
  return both(negated(a.isPoison), isSame);
}

Integer BitOperations::exact(Instruction::BinaryOps op, const Integer& a, const Integer& b) {
  return op == Instruction::Add ? z_.add(a, b)
                                : (op == Instruction::Sub ? z_.subtract(a, b) : z_.multiply(a, b));
}

Bits BitOperations::arithmetic(const llvm::BinaryOperator& instruction, const Bits& a,
                               const Bits& b) {
  const Instruction::BinaryOps op = instruction.getOpcode();
  std::optional<Integer> value;
  z3::expr isPoison = z_.truth(false);
  const auto poisonUnlessWithin = [&](const Integer& result, const Bounds& range) {
    isPoison = either(isPoison, negated(z_.within(result, range)));
    value = z_.clipped(result, range);
  };
  if (instruction.hasNoUnsignedWrap())
    poisonUnlessWithin(exact(op, asUnsigned(a), asUnsigned(b)), Bounds::ofUnsigned(a.width));
  if (instruction.hasNoSignedWrap())
    poisonUnlessWithin(exact(op, asSigned(a), asSigned(b)), Bounds::ofSigned(a.width));
  return {value ? *value : exact(op, a.value, b.value), a.width, isPoison};
}

Bits BitOperations::division(Instruction::BinaryOps op, const Bits& a, const Bits& b) {
  const bool isSigned = op == Instruction::SDiv || op == Instruction::SRem;
  const Integer dividend = isSigned ? asSigned(a) : asUnsigned(a);
  const Integer divisor = isSigned ? asSigned(b) : asUnsigned(b);
  require_(both(negated(b.isPoison), negated(z_.equal(divisor, z_.constant(0)))),
           "no divisor is 0 or poison");
  if (isSigned) {
    const z3::expr isSmallest =
        either(a.isPoison, z_.equal(dividend, z_.constant(Bounds::ofSigned(a.width).low)));
    require_(negated(both(isSmallest, z_.equal(divisor, z_.constant(-1)))),
             "no signed division overflows");
  }
  const auto [quotient, remainder] = z_.divideTruncating(dividend, divisor);
  Bits result =
      of(op == Instruction::UDiv || op == Instruction::SDiv ? quotient : remainder, a.width);
  if (op == Instruction::UDiv && dividend.isConstant() && dividend.bounds.low == twoTo(64) - 1)
    result.reciprocalOf = divisor;
  return result;
}

Bits BitOperations::shift(Instruction::BinaryOps op, const Bits& a, const Bits& b) {
  const Integer amount = asUnsigned(b);
  if (!amount.isConstant()) throw Unmodelled("a shift by a variable is not modelled");
  if (amount.bounds.low >= a.width) return poison(a.width);
  const auto bits = static_cast<unsigned>(amount.bounds.low.get_ui());
  const Integer factor = z_.constant(twoTo(bits));
  if (op != Instruction::Shl)
    return of(z_.divideRoundingDown(op == Instruction::LShr ? asUnsigned(a) : asSigned(a), factor)
                  .quotient,
              a.width);
  Bits result = of(z_.multiply(a.value, factor), a.width);
  result.lowZeros = bits;
  return result;
}

Bits BitOperations::bitwise(Instruction::BinaryOps op, const Bits& a, const Bits& b) {
  const auto isBit = [](const Bits& each) {
    return each.width == 1 || each.value.bounds.isWithin({0, 1});
  };
  if (isBit(a) && isBit(b)) {
    const z3::expr one = isNotZero(a);
    const z3::expr other = isNotZero(b);
    return of(op == Instruction::And
                  ? both(one, other)
                  : (op == Instruction::Or ? either(one, other) : choose(other, negated(one), one)),
              z_.truth(false), a.width);
  }
  const Integer second = asUnsigned(b, op != Instruction::Xor);
  const mpz_class next = second.bounds.low + 1;
  if (op == Instruction::And && second.isConstant() && mpz_popcount(next.get_mpz_t()) == 1)
    return of(z_.divideRoundingDown(a.value, z_.constant(next)).remainder, a.width);
  if (op == Instruction::Or && second.bounds.high < twoTo(a.lowZeros))
    return of(z_.add(a.value, second), a.width);
  if (op != Instruction::Xor) refuseInstruction(op);
  // Only the sign of an `xor` is modelled, so a counterexample could be wrong about its other bits.
  const Integer result = z_.fresh(Bounds::ofSigned(a.width));
  z_.assume((result.term < 0) == ((asSigned(a).term < 0) != (asSigned(b).term < 0)));
  return of(result, a.width);
}

Bits BitOperations::binary(const llvm::BinaryOperator& instruction, const Bits& a, const Bits& b) {
  const Instruction::BinaryOps op = instruction.getOpcode();
  const bool isArithmetic =
      op == Instruction::Add || op == Instruction::Sub || op == Instruction::Mul;
  if (!isArithmetic && instruction.hasPoisonGeneratingFlags())
    throw Unmodelled(std::string("flags on `") + instruction.getOpcodeName() +
                     "` are not modelled");
  Bits result = isArithmetic ? arithmetic(instruction, a, b)
                : instruction.isIntDivRem()
                    ? division(op, a, b)
                    : (instruction.isShift() ? shift(op, a, b) : bitwise(op, a, b));
  result.isPoison = either(either(a.isPoison, b.isPoison), result.isPoison);
  return result;
}

Bits BitOperations::cast(const llvm::CastInst& instruction, const Bits& a) {
  if (!instruction.isIntegerCast() || instruction.hasPoisonGeneratingFlags())
    refuseInstruction(instruction.getOpcode());
  const unsigned width = instruction.getType()->getIntegerBitWidth();
  if (instruction.getOpcode() == Instruction::ZExt)
    return {asUnsigned(a), width, a.isPoison, a.isSet, a.reciprocalOf};
  return {instruction.getOpcode() == Instruction::SExt ? asSigned(a) : a.value, width, a.isPoison};
}

Bits BitOperations::compare(llvm::CmpInst::Predicate predicate, const Bits& a, const Bits& b) {
  using llvm::CmpInst;
  const z3::expr isPoison = either(a.isPoison, b.isPoison);
  if (CmpInst::isEquality(predicate) && a.isSet && b.value.isConstant() && b.value.bounds.low == 0)
    return of(predicate == CmpInst::ICMP_NE ? *a.isSet : negated(*a.isSet), isPoison);
  const Bounds signedRange = Bounds::ofSigned(a.width);
  const bool isSigned = CmpInst::isSigned(predicate) ||
                        (CmpInst::isEquality(predicate) && a.value.bounds.isWithin(signedRange));
  // The IR of a division tests its operands' signs. Wrapping is avoided there if possible, so that
  // the IR's terms are the same as the source's.
  const bool isOfSign =
      predicate == CmpInst::ICMP_SLT && b.value.isConstant() && b.value.bounds.low == 0;
  const Integer left = isSigned ? asSigned(a, isOfSign) : asUnsigned(a, false);
  const Integer right = isSigned ? asSigned(b, false) : asUnsigned(b, false);
  if (CmpInst::isEquality(predicate))
    return of(
        predicate == CmpInst::ICMP_EQ ? z_.equal(left, right) : negated(z_.equal(left, right)),
        isPoison);
  const z3::expr strict = llvm::ICmpInst::isLT(predicate) || llvm::ICmpInst::isGE(predicate)
                              ? z_.less(left, right)
                              : z_.less(right, left);
  return of(CmpInst::isStrictPredicate(predicate) ? strict : negated(strict), isPoison);
}

Bits BitOperations::select(const Bits& condition, const Bits& a, const Bits& b) {
  const z3::expr isFirst = isNotZero(condition);
  const z3::expr isPoison = either(condition.isPoison, choose(isFirst, a.isPoison, b.isPoison));
  if (a.width == 1) return of(choose(isFirst, isNotZero(a), isNotZero(b)), isPoison);
  return {z_.select(isFirst, a.value, b.value), a.width, isPoison};
}

Bits BitOperations::extreme(bool isGreatest, const Bits& a, const Bits& b) {
  const Integer one = asUnsigned(a, false);
  const Integer other = asUnsigned(b, false);
  const Integer value = isGreatest ? z_.select(z_.less(one, other), other, one)
                                   : z_.select(z_.less(one, other), one, other);
  const Bounds range = isGreatest
                           ? Bounds{std::max(one.bounds.low, other.bounds.low), value.bounds.high}
                           : Bounds{0, std::min(one.bounds.high, other.bounds.high)};
  return {z_.clipped(value, range), a.width, either(a.isPoison, b.isPoison)};
}

std::vector<Bits> BitOperations::checked(Instruction::BinaryOps op, const Bits& a, const Bits& b) {
  const Integer result = exact(op, asSigned(a), asSigned(b));
  const z3::expr isPoison = either(a.isPoison, b.isPoison);
  return {{result, a.width, isPoison},
          of(negated(z_.within(result, Bounds::ofSigned(a.width))), isPoison)};
}

Bits BitOperations::reciprocal(const Integer& divisor) {
  return division(Instruction::UDiv, of(z_.constant(twoTo(64) - 1), 64),
                  extreme(true, of(divisor, 64), of(z_.constant(1), 64)));
}

std::optional<Bits> BitOperations::highWordOfProduct(const Bits& a, const Bits& b) {
  if (!b.reciprocalOf && !b.value.isConstant()) return std::nullopt;
  Integer dividend = asUnsigned(a);
  const z3::expr isPoison = either(a.isPoison, b.isPoison);
  const Bounds allowed{0, lemma::largestReciprocalDividend(64)};
  if (!z_.linearlyImplies(path_, either(isPoison, z_.within(dividend, allowed))))
    return std::nullopt;
  dividend = z_.clipped(dividend, allowed);
  if (!b.reciprocalOf) {
    const Integer multiplier = asUnsigned(b);
    const std::optional<mpz_class> divisor =
        multiplier.bounds.low < twoTo(64)
            ? lemma::divisorOfMultiplier(multiplier.bounds.low, dividend.bounds.high, 64)
            : std::nullopt;
    return divisor ? std::optional(Bits{z_.divide(dividend, z_.constant(*divisor)).quotient,
                                        a.width, isPoison})
                   : std::nullopt;
  }
  const Integer& divisor = *b.reciprocalOf;
  const Integer quotient = z_.divide(dividend, divisor).quotient;
  const z3::expr isShort = z_.freshTruth() && quotient.term > 0;
  const Integer estimate =
      z_.clipped(z_.select(isShort, z_.subtract(quotient, z_.constant(1)), quotient),
                 {0, quotient.bounds.high});
  z_.assume(z_.multiply(estimate, divisor).term ==
            z_.multiply(quotient, divisor).term - z3::ite(isShort, divisor.term, z_.numeral(0)));
  return Bits{estimate, a.width, isPoison};
}

Bits BitOperations::floatingQuotient(const Bits& a, const Bits& b, unsigned precision,
                                     unsigned width) {
  const Integer dividend = asSigned(a);
  const Integer divisor = asSigned(b);
  const Bounds allowed{
      0, std::min(lemma::largestFloatingDividend(precision), Bounds::ofSigned(width).high)};
  require_(both(z_.within(dividend, allowed), z_.less(z_.constant(0), divisor)),
           "a division in floating point is exact");
  return {z_.divide(z_.magnitude(dividend), z_.magnitude(divisor)).quotient, width,
          either(a.isPoison, b.isPoison)};
}

std::vector<Bits> BitOperations::divideTwoWords(const Bits& low, const Bits& high,
                                                const Bits& divisor) {
  const Integer lower = asUnsigned(low);
  const Integer upper = asUnsigned(high);
  const Integer b = asUnsigned(divisor);
  const z3::expr isPoison = either(low.isPoison, either(high.isPoison, divisor.isPoison));
  require_(both(negated(isPoison), z_.less(upper, b)), "the quotient of two words fits one");
  const Integer word = z_.constant(twoTo(64));
  const auto joined = [&](const Integer& first) { return z_.add(z_.multiply(first, word), lower); };
  const std::vector<Integers::Division> earlier = z_.divisions();
  const auto [q, r] = z_.divide(joined(upper), b);
  for (const auto& [dividend, by, result] : earlier) {
    if (dividend.bounds.high >= twoTo(64) || z_.equal(by, b).is_false() ||
        (by.isConstant() && by.bounds.low >= twoTo(64)))
      continue;
    const Quotient whole = z_.divide(joined(dividend), b);
    z_.assume(z3::implies(b.term > 0 && dividend.term >= 0 && lower.term >= 0 &&
                              by.term == b.term && upper.term == result.remainder.term &&
                              z_.within({dividend.term, {}}, dividend.bounds) &&
                              z_.within({lower.term, {}}, lower.bounds) &&
                              z_.within({b.term, {}}, b.bounds),
                          whole.quotient.term == (result.quotient.term * word.term) + q.term &&
                              whole.remainder.term == r.term));
  }
  return {of(z_.clipped(q, Bounds::ofUnsigned(64)), 64), of(r, 64)};
}

void refuseInstruction(unsigned opcode) {
  throw Unmodelled(std::string("this use of `") + Instruction::getOpcodeName(opcode) +
                   "` is not modelled");
}

}  // namespace imp::validate
