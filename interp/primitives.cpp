#include "interp/primitives.h"

#include "lang/printer.h"

namespace imp {

std::uint64_t bitsIn(const mpz_class& value) {
  return value == 0 ? 0 : mpz_sizeinbase(value.get_mpz_t(), 2);
}

std::string labelOf(const Integer& value, bool endsLine) {
  return (endsLine ? value.text() : quotedText(value.text())) + "!";
}

std::string labelOf(const PutText& command) { return quotedText(command.text) + "!"; }

Integer Primitives::applyExactly(Operator op, const Integer& left, const Integer& right,
                                 Position position) const {
  apply(op, left.exact(left_), right.exact(right_), position, result_);
  return std::move(result_);
}

void Primitives::apply(Operator op, const mpz_class& left, const mpz_class& right,
                       Position position, mpz_class& result) const {
  switch (op) {
    case Operator::Add: result = left + right; break;
    case Operator::Subtract:
      if (settings_.semantics.subtraction == Subtraction::Integer || left >= right) {
        result = left - right;
      } else if (settings_.semantics.subtraction == Subtraction::Natural) {
        result = 0;
      } else {
        throw Stop{Stop::Cause::NegativeDifference, position};
      }
      break;
    case Operator::Power: raise(left, right, position, result); break;
    case Operator::Multiply:
      // A product has at least this many bits, less one: refuse it before GMP allocates it.
      if (left != 0 && right != 0 && bitsIn(left) + bitsIn(right) > settings_.limits.maxBits + 1) {
        throw Stop{Stop::Cause::NumberLimit, position};
      }
      result = left * right;
      break;
    case Operator::Divide:
    case Operator::Remainder:
      if (right != 0) {
        divide(op, left, right, result);
      } else if (settings_.semantics.zeroDivision == ZeroDivision::Trap) {
        throw Stop{Stop::Cause::DivisionByZero, position};
      } else {
        result = op == Operator::Divide ? mpz_class(0) : left;
      }
      break;
  }
  admit(result, position);
}

// The Euclidean remainder is never negative, so the quotient rounds down for a positive divisor and
// up for a negative one.
void Primitives::divide(Operator op, const mpz_class& left, const mpz_class& right,
                        mpz_class& result) const {
  const bool quotient = op == Operator::Divide;
  const Division division = settings_.semantics.division;
  auto* rounded = quotient ? mpz_fdiv_q : mpz_fdiv_r;
  if (division == Division::Truncate) rounded = quotient ? mpz_tdiv_q : mpz_tdiv_r;
  if (division == Division::Euclid && right < 0) rounded = quotient ? mpz_cdiv_q : mpz_cdiv_r;
  rounded(result.get_mpz_t(), left.get_mpz_t(), right.get_mpz_t());
}

void Primitives::raise(const mpz_class& base, const mpz_class& exponent, Position position,
                       mpz_class& result) const {
  if (exponent < 0) throw Stop{Stop::Cause::NegativeExponent, position};
  if (abs(base) <= 1) {
    result = exponent == 0 || (base != 0 && exponent % 2 == 0) ? mpz_class(1) : base;
    return;
  }
  // The power has more bits than this: refuse it before GMP allocates it.
  if (exponent * integerOf(bitsIn(base) - 1) >= integerOf(settings_.limits.maxBits))
    throw Stop{Stop::Cause::NumberLimit, position};
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent.get_ui());
}

void Primitives::admitCall(std::uint64_t depth, Position position) const {
  if (depth == settings_.limits.maxDepth) throw Stop{Stop::Cause::DepthLimit, position};
  if (++calls_ % checkpointInterval == 0) world_.checkpoint();
}

void Primitives::admitByBits(const mpz_class& value, Position position) const {
  if (bitsIn(value) > settings_.limits.maxBits) throw Stop{Stop::Cause::NumberLimit, position};
}

Integer Primitives::read(std::optional<Variable> variable, Position position) {
  const std::string name = variable ? names_[*variable] : "";
  const std::optional<std::string> word = world_.read(name);
  if (!word) throw Stop{Stop::Cause::InputEnded, position, name};
  const std::optional<mpz_class> value = parseInteger(*word);
  if (!value) throw Stop{Stop::Cause::InputMalformed, position, name, *word};
  admit(*value, position);
  return *value;
}

void Primitives::enterBody(Position position) {
  if (iterations_ == settings_.limits.maxIterations) {
    throw Stop{Stop::Cause::IterationLimit, position};
  }
  if (++iterations_ % checkpointInterval == 0) world_.checkpoint();
}

}  // namespace imp
