// The method is Newton's forward differences. Symbolic execution of the body gives each variable's
// next value as a polynomial in the current values. Let Δp be what one iteration adds to a
// polynomial p. After k iterations, a variable x has the value
//
//   x + C(k,1) Δx + C(k,2) ΔΔx + …
//
// which is a closed form if some difference is 0. The trip count comes from the loop's tests: the
// two sides of each comparison must approach each other by a loop-invariant amount per iteration.
#include "codegen/plan/closed_form.h"

#include <algorithm>
#include <set>

#include "lang/polynomial.h"

namespace imp::codegen {
namespace {

constexpr std::size_t mostDifferences = 10;
// The closed form is guarded by a bound on its operands, and values from 2^1024 upwards run the
// loop. The bound must be wider than two words, so that specialised code never has to test it.
constexpr std::uint64_t widestOperand = 1024, narrowestOperand = 130;

// Thrown when a loop has no closed form, or none that is small enough to be worth computing.
struct Unwieldy {};

// Substitution can square the size of a polynomial at each assignment, so every product is limited
// in its degree, its number of terms and the length of its coefficients.
Polynomial boundedProduct(const Polynomial& left, const Polynomial& right) {
  constexpr std::size_t highestDegree = 8;
  constexpr std::size_t mostTerms = 100;
  constexpr std::size_t mostLimbs = 8;
  Polynomial product;
  for (const auto& [leftMonomial, leftCoefficient] : left.terms) {
    for (const auto& [rightMonomial, rightCoefficient] : right.terms) {
      const mpz_class coefficient = leftCoefficient * rightCoefficient;
      product.add(productOf(leftMonomial, rightMonomial), coefficient);
      if (product.degree() > highestDegree || product.terms.size() > mostTerms ||
          mpz_size(coefficient.get_mpz_t()) > mostLimbs)
        throw Unwieldy{};
    }
  }
  return product;
}

// The same limits apply to `right`.
Polynomial boundedDifference(const Polynomial& left, const Polynomial& right) {
  return left + boundedProduct(right, -1);
}

std::optional<mpz_class> asConstant(const Polynomial& p) {
  return p.degree() == 0 ? std::optional(p.constant()) : std::nullopt;
}

// A bound on the size of a value: if the variables have w bits, it has at most degree * w + bits.
struct Growth {
  std::uint64_t degree = 1, bits = 0;
};

Growth larger(Growth a, Growth b) {
  return {std::max(a.degree, b.degree), std::max(a.bits, b.bits)};
}

class Recurrence {
 public:
  // Throws `Unwieldy` if the loop has no closed form.
  explicit Recurrence(const Steps& body) {
    for (const Step* step : body) {
      if (step->action == Action::Test || step->action == Action::Require) {
        addGaps(*step->value, true);
      } else if (step->action == Action::Assign) {
        const auto [value, growth] = symbolic(*step->value);
        next_[step->slot] = value;
        growths_[step->slot] = growth;
      } else {
        throw Unwieldy{};
      }
    }
    for (Gap& gap : gaps) {
      gap.step = boundedDifference(0, difference(gap.size));
      if (gap.isEitherWay && asConstant(gap.step).value_or(0) < 0)
        gap = {boundedDifference(0, gap.size), boundedDifference(0, gap.step)};
      if (!difference(gap.step).isZero() || asConstant(gap.step).value_or(1) <= 0) throw Unwieldy{};
    }
    for (const Slot slot : operands) {
      if (next_.contains(slot)) addDifferences(slot);
    }
  }

  // The most bits that operands and the count may have, so that no value passes the number limit.
  std::uint64_t widthWithin(std::uint64_t maxBits) const {
    const std::uint64_t fixed = (inside_.degree * atHead_.bits) + inside_.bits;
    return maxBits < fixed
               ? 0
               : std::min(widestOperand, (maxBits - fixed) / (inside_.degree * atHead_.degree));
  }

  // The gap of a test is the distance between its two sides. The test passes while `size` is above
  // 0, and each iteration subtracts `step` from `size`. A test with `!=` may close from either
  // side.
  struct Gap {
    Polynomial size, step = {};
    bool isEitherWay = false;
  };
  std::vector<Gap> gaps;
  // The variables that the body reads before it writes them. The last iteration sets the others.
  std::set<Slot> operands;
  std::map<Slot, std::vector<Polynomial>> differences;

 private:
  Polynomial difference(const Polynomial& p) const {
    const auto nextValue = [&](Slot slot) {
      return next_.contains(slot) ? next_.at(slot) : Polynomial::unknown(slot);
    };
    return boundedDifference(p.composed(nextValue, boundedProduct), p);
  }

  void addDifferences(Slot slot) {
    std::vector<Polynomial>& all = differences[slot];
    for (Polynomial p = difference(Polynomial::unknown(slot)); !p.isZero(); p = difference(p)) {
      all.push_back(p);
      if (all.size() > mostDifferences) throw Unwieldy{};
      mpz_class weight = mostDifferences + 1;
      for (const auto& [factors, coefficient] : p.terms)
        weight += (mostDifferences + 1) * abs(coefficient);
      atHead_ = larger(atHead_, {all.size() + p.degree(), mpz_sizeinbase(weight.get_mpz_t(), 2)});
    }
  }

  std::pair<Polynomial, Growth> symbolic(const Expr& expr) {
    if (expr.op == Op::Constant)
      return {Polynomial(*expr.constant), {0, mpz_sizeinbase(expr.constant->get_mpz_t(), 2)}};
    if (expr.op == Op::Variable && next_.contains(expr.slot))
      return {next_[expr.slot], growths_[expr.slot]};
    if (expr.op == Op::Length) return symbolic(*expr.left);
    if (expr.op == Op::Variable)
      return {Polynomial::unknown(*operands.insert(expr.slot).first), {}};
    if (expr.op < Op::Negate || expr.op > Op::Multiply) throw Unwieldy{};
    const auto [left, first] = symbolic(*expr.left);
    if (expr.op == Op::Negate) return {boundedDifference(0, left), first};
    const auto [right, second] = symbolic(*expr.right);
    Growth growth{first.degree + second.degree, first.bits + second.bits};
    if (expr.op != Op::Multiply)
      growth = {larger(first, second).degree, larger(first, second).bits + 1};
    if (growth.degree > widestOperand || growth.bits > widestOperand) throw Unwieldy{};
    inside_ = larger(inside_, growth);
    if (expr.op == Op::Multiply) return {boundedProduct(left, right), growth};
    return {expr.op == Op::Add ? left + right : boundedDifference(left, right), growth};
  }

  void addGaps(const Expr& test, bool truth) {
    using enum Relation;
    if (test.op == Op::Not) return addGaps(*test.left, !truth);
    if (test.op == (truth ? Op::And : Op::Or)) {
      addGaps(*test.left, truth);
      return addGaps(*test.right, truth);
    }
    const Relation relation = truth ? test.relation : opposite(test.relation);
    if (test.op != Op::Compare || relation == Equal) throw Unwieldy{};
    const Polynomial left = symbolic(*test.left).first;
    const Polynomial right = symbolic(*test.right).first;
    gaps.push_back({relation == Greater || relation == GreaterEqual
                        ? boundedDifference(left, right)
                        : boundedDifference(right, left),
                    {},
                    relation == NotEqual});
  }

  std::map<Slot, Polynomial> next_;
  std::map<Slot, Growth> growths_;
  // `inside_` bounds the body's values in terms of the values at the loop's head, and `atHead_`
  // bounds the values at the head in terms of those before the loop.
  Growth inside_, atHead_;
};

class Accelerator {
 public:
  Accelerator(const Recurrence& recurrence, PlanBuilder& make, std::uint64_t width)
      : recurrence_(recurrence), make_(make), bound_(mpz_class(1) << width) {}

  Slot addTo(Steps& out) {
    const Slot count = make_.slot();
    Steps steps;
    make_.append({Action::Assign, make_.constant(0), count}, steps);
    addCount(count, 0, steps);
    const Expr* isWorthIt = make_.compare(Relation::Greater, make_.variable(count),
                                          make_.constant(make_.tuning()["fewest-skipped"]));
    when(make_.expr({Op::And, isWorthIt, isSmall(count)}), advance(count), steps);
    const Expr* areSmall = nullptr;
    for (const Slot slot : recurrence_.operands)
      areSmall = areSmall ? make_.expr({Op::And, areSmall, isSmall(slot)}) : isSmall(slot);
    when(areSmall, steps, out);
    return count;
  }

 private:
  void when(const Expr* test, const Steps& steps, Steps& out) {
    make_.append({Action::If, test, 0, make_.grouped(steps)}, out);
  }

  const Expr* isSmall(Slot slot) {
    return make_.expr(
        {Op::And, make_.compare(Relation::Less, make_.integer(slot), make_.constant(bound_)),
         make_.compare(Relation::Greater, make_.integer(slot), make_.constant(-bound_))});
  }

  // The terms are added in lexicographic order of their slots, as in 1 + x + x * y + y.
  const Expr* exprOf(const Polynomial& p) {
    std::map<std::vector<Slot>, mpz_class> terms;
    for (const auto& [monomial, coefficient] : p.terms)
      terms.emplace(std::vector<Slot>(monomial.rbegin(), monomial.rend()), coefficient);
    const Expr* sum = nullptr;
    for (const auto& [factors, coefficient] : terms) {
      const bool subtracts = sum && coefficient < 0;
      const mpz_class size = subtracts ? mpz_class(-coefficient) : coefficient;
      const Expr* term = size != 1 || factors.empty() ? make_.constant(size) : nullptr;
      for (const Slot slot : factors)
        term = term ? make_.expr({Op::Multiply, term, make_.integer(slot)}) : make_.integer(slot);
      sum = sum ? make_.expr({subtracts ? Op::Subtract : Op::Add, sum, term}) : term;
    }
    return sum ? sum : make_.constant(0);
  }

  // Sets `count` to the least size / step of the gaps from `index` on, or to 0 if one of them does
  // not shrink.
  void addCount(Slot count, std::size_t index, Steps& out) {
    if (index == recurrence_.gaps.size()) return;
    const Slot step = make_.keep(exprOf(recurrence_.gaps[index].step), out, out.size())->slot;
    Steps closes;
    const Slot rounds = make_
                            .keep(make_.expr({Op::Divide, exprOf(recurrence_.gaps[index].size),
                                              make_.variable(step)}),
                                  closes, 0)
                            ->slot;
    Steps lower;
    make_.append({Action::Assign, make_.variable(rounds), count}, index == 0 ? closes : lower);
    if (index > 0)
      when(make_.compare(Relation::Less, make_.variable(rounds), make_.variable(count)), lower,
           closes);
    addCount(count, index + 1, closes);
    Steps never;
    make_.append({Action::Assign, make_.constant(0), count}, never);
    make_.append(
        {Action::If, make_.compare(Relation::Greater, make_.variable(step), make_.constant(0)), 0,
         make_.grouped(closes), never},
        out);
  }

  Steps advance(Slot count) {
    Steps steps;
    const auto kept = [&](const Expr* value) {
      return make_.keep(value, steps, steps.size())->slot;
    };
    const auto less = [&](std::size_t amount) {
      return make_.expr({Op::Subtract, make_.variable(count), make_.constant(amount)});
    };
    std::vector<Slot> binomials{kept(less(1))};
    std::map<Slot, Slot> results;
    for (const auto& [slot, differences] : recurrence_.differences) {
      Polynomial value = Polynomial::unknown(slot);
      for (std::size_t order = 1; order <= differences.size(); ++order) {
        if (order > binomials.size()) {
          const Expr* product =
              make_.expr({Op::Multiply, make_.variable(binomials.back()), less(order)});
          binomials.push_back(kept(make_.expr({Op::Divide, product, make_.constant(order)})));
        }
        value.addMultiple(differences[order - 1], 1, {binomials[order - 1]});
      }
      results[slot] = kept(exprOf(value));
    }
    for (const auto& [slot, result] : results)
      make_.append({Action::Assign, make_.variable(result), slot}, steps);
    return steps;
  }

  const Recurrence& recurrence_;
  PlanBuilder& make_;
  mpz_class bound_;
};

std::optional<Recurrence> recurrenceOf(const Steps& body) {
  const auto isPlain = [](const Step* step) {
    return step->body.empty() && step->value && !step->value->mayTrap;
  };
  if (!std::ranges::all_of(body, isPlain)) return std::nullopt;
  try {
    return Recurrence(body);
  } catch (const Unwieldy&) {
    return std::nullopt;
  }
}

}  // namespace

std::optional<Slot> accelerateLoop(const Steps& body, const Limits& limits, PlanBuilder& make,
                                   Steps& out) {
  if (body.size() > make.tuning()["longest-closed-form"]) return std::nullopt;
  const std::optional<Recurrence> recurrence = recurrenceOf(body);
  if (!recurrence) return std::nullopt;
  const std::uint64_t width = recurrence->widthWithin(limits.maxBits);
  if (width >= narrowestOperand) return Accelerator(*recurrence, make, width).addTo(out);
  return std::nullopt;
}

}  // namespace imp::codegen
