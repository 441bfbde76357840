#include "logic/smt/decoding.h"

#include <algorithm>
#include <map>
#include <optional>

#include "logic/smt/definitions.h"
#include "logic/syntax/predicates.h"

namespace imp::logic {
namespace {

struct Inexpressible {};

ArithPtr operation(Operator op, const ArithPtr& left, const ArithPtr& right) {
  return makeArith(Operation{op, left, right});
}

// A term as a linear combination: a constant, and a coefficient for each subterm that is not itself
// a sum or a constant multiple.
struct Sum {
  std::map<unsigned, std::pair<z3::expr, mpz_class>> parts;
  mpz_class constant;

  void add(const z3::expr& term, const mpz_class& factor) {
    const Z3_decl_kind kind = term.decl().decl_kind();
    if (term.is_numeral()) {
      constant += factor * valueOf(term);
    } else if (kind == Z3_OP_ADD || kind == Z3_OP_SUB || kind == Z3_OP_UMINUS) {
      for (unsigned index = 0; index < term.num_args(); ++index) {
        const bool negated = kind == Z3_OP_UMINUS || (kind == Z3_OP_SUB && index > 0);
        add(term.arg(index), negated ? mpz_class(-factor) : factor);
      }
    } else if (kind == Z3_OP_MUL && term.num_args() == 2 && term.arg(0).is_numeral()) {
      add(term.arg(1), factor * valueOf(term.arg(0)));
    } else {
      parts.try_emplace(term.id(), term, 0).first->second.second += factor;
    }
  }
};

class Decoder {
 public:
  Decoder(const Terms& state, const Semantics& semantics, Variable spare = {})
      : state_(state), semantics_(semantics), spare_(spare) {}

  ArithPtr integer(const z3::expr& term) const {
    if (!term.is_ite()) return arith(term);
    const BoolPtr condition = toCondition(*formula(term.arg(0)));
    if (!condition) throw Inexpressible{};
    return makeArith(Conditional{condition, integer(term.arg(1)), integer(term.arg(2))});
  }

  PredicatePtr formula(const z3::expr& term) const {
    if (!term.is_app()) throw Inexpressible{};
    const auto part = [&](unsigned index) { return formula(term.arg(index)); };
    switch (term.decl().decl_kind()) {
      case Z3_OP_TRUE:
      case Z3_OP_FALSE: return truth(term.is_true());
      case Z3_OP_NOT: return negation(part(0));
      case Z3_OP_IMPLIES: return implication(part(0), part(1));
      case Z3_OP_ITE: return cases(part(0), part(1), part(2));
      case Z3_OP_AND:
      case Z3_OP_OR: {
        PredicatePtr all = truth(term.is_and());
        for (unsigned index = 0; index < term.num_args(); ++index) {
          all = term.is_and() ? conjunction(all, part(index)) : disjunction(all, part(index));
        }
        return all;
      }
      case Z3_OP_EQ:
        if (const z3::expr left = term.arg(0);
            isScaledFrom(left) && term.arg(1).is_numeral() && valueOf(term.arg(1)) == 1)
          return scaling({arith(left.arg(0)), arith(left.arg(1)), valueOf(left.arg(2))}, spare_);
        if (term.arg(0).is_bool()) return cases(part(0), part(1), negation(part(1)));
        return comparison(Relation::Equal, term);
      case Z3_OP_LE: return comparison(Relation::LessEqual, term);
      case Z3_OP_LT: return comparison(Relation::Less, term);
      case Z3_OP_GE: return comparison(Relation::GreaterEqual, term);
      case Z3_OP_GT: return comparison(Relation::Greater, term);
      default: throw Inexpressible{};
    }
  }

 private:
  static PredicatePtr cases(const PredicatePtr& condition, const PredicatePtr& ifTrue,
                            const PredicatePtr& ifFalse) {
    return conjunction(implication(condition, ifTrue), implication(negation(condition), ifFalse));
  }

  PredicatePtr comparison(Relation relation, const z3::expr& term) const {
    // `factor` cannot decode an if-then-else term, so the case split is moved outside the
    // comparison.
    std::optional<z3::expr> choice;
    forEachPart({term}, [&](const z3::expr& part) {
      if (!choice && part.is_ite()) choice = part;
    });
    if (choice) {
      const auto with = [&](unsigned index) {
        return formula(replaced(term, {*choice}, {choice->arg(index)}).simplify());
      };
      return cases(formula(choice->arg(0)), with(1), with(2));
    }
    const z3::expr left = term.arg(0);
    const z3::expr right = term.arg(1);
    // A test of whether a remainder is zero needs no correction, because all rounding modes agree
    // on it.
    if (relation == Relation::Equal && left.decl().decl_kind() == Z3_OP_MOD && right.is_numeral() &&
        valueOf(right) == 0) {
      return compare(relation, operation(Operator::Remainder, arith(left.arg(0)), divisorOf(left)),
                     makeInteger(0));
    }
    Sum sum;
    sum.add(left - right, 1);
    const ArithPtr positive = side(sum, 1);
    const ArithPtr negative = side(sum, -1);
    if (!positive && negative) {
      const bool turned = relation == Relation::Equal;
      return turned ? compare(relation, negative, makeInteger(sum.constant))
                    : compare(relation, makeInteger(sum.constant), negative);
    }
    return compare(relation, plus(positive, 0), plus(negative, -sum.constant));
  }

  // The sum of the parts whose coefficients have this sign, with the coefficients made positive; or
  // null if there are none. For x - 2 y, the sign -1 gives 2 * y.
  ArithPtr side(const Sum& sum, int sign) const {
    ArithPtr total;
    for (const auto& [id, part] : sum.parts) {
      const auto& [term, coefficient] = part;
      if (sgn(coefficient) != sign) continue;
      ArithPtr multiple = factor(term);
      if (abs(coefficient) != 1) {
        multiple = operation(Operator::Multiply, makeInteger(abs(coefficient)), multiple);
      }
      total = total ? operation(Operator::Add, total, multiple) : multiple;
    }
    return total;
  }

  // Integer subtraction in IMP syntax. Natural subtraction stops at 0, unlike Z3's, so under that
  // option a - b is written a + -b.
  ArithPtr minus(const ArithPtr& left, const ArithPtr& right) const {
    return semantics_.subtraction == Subtraction::Natural
               ? operation(Operator::Add, left, makeArith(Negation{right}))
               : operation(Operator::Subtract, left, right);
  }

  ArithPtr plus(const ArithPtr& total, const mpz_class& constant) const {
    if (!total) return makeInteger(constant);
    if (constant == 0) return total;
    return constant > 0 ? operation(Operator::Add, total, makeInteger(constant))
                        : minus(total, makeInteger(-constant));
  }

  ArithPtr arith(const z3::expr& term) const {
    Sum sum;
    sum.add(term, 1);
    const ArithPtr positive = side(sum, 1);
    const ArithPtr negative = side(sum, -1);
    if (!negative) return plus(positive, sum.constant);
    if (positive) return plus(minus(positive, negative), sum.constant);
    return minus(makeInteger(sum.constant), negative);
  }

  static ArithPtr divisorOf(const z3::expr& term) {
    if (!term.arg(1).is_numeral() || valueOf(term.arg(1)) <= 0) throw Inexpressible{};
    return makeInteger(valueOf(term.arg(1)));
  }

  // Expresses Z3's Euclidean quotient or remainder in the program's rounding mode. The divisor is
  // positive, so only truncating division needs a correction.
  ArithPtr euclidean(Operator op, const z3::expr& term) const {
    const ArithPtr dividend = arith(term.arg(0));
    const ArithPtr divisor = divisorOf(term);
    if (semantics_.division != Division::Truncate) return operation(op, dividend, divisor);
    const ArithPtr truncated = operation(Operator::Remainder, dividend, divisor);
    ArithPtr remainder =
        operation(Operator::Remainder, operation(Operator::Add, truncated, divisor), divisor);
    if (op == Operator::Remainder) return remainder;
    return operation(op, minus(dividend, remainder), divisor);
  }

  ArithPtr factor(const z3::expr& term) const {
    const Z3_decl_kind kind = term.decl().decl_kind();
    if (kind == Z3_OP_MOD) return euclidean(Operator::Remainder, term);
    if (kind == Z3_OP_IDIV) return euclidean(Operator::Divide, term);
    if (kind == Z3_OP_MUL) {
      ArithPtr product = arith(term.arg(0));
      for (unsigned index = 1; index < term.num_args(); ++index) {
        product = operation(Operator::Multiply, product, arith(term.arg(index)));
      }
      return product;
    }
    const auto slot =
        std::ranges::find_if(state_, [&](const z3::expr& x) { return z3::eq(x, term); });
    if (slot == state_.end()) throw Inexpressible{};
    return makeArith(Variable{static_cast<std::uint32_t>(slot - state_.begin())});
  }

  const Terms& state_;
  Semantics semantics_;
  Variable spare_;
};

}  // namespace

PredicatePtr decode(const z3::expr& formula, const Terms& state, const Semantics& semantics,
                    Variable spare) {
  try {
    return Decoder(state, semantics, spare).formula(formula);
  } catch (const Inexpressible&) {
    return nullptr;
  }
}

ArithPtr decodeInteger(const z3::expr& term, const Terms& state, const Semantics& semantics) {
  try {
    return Decoder(state, semantics).integer(term);
  } catch (const Inexpressible&) {
    return nullptr;
  }
}

}  // namespace imp::logic
