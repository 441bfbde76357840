// The enumeration is AllSAT with blocking clauses. Products first become an uninterpreted function,
// so that Z3 needs only linear arithmetic. Each model is generalised to the literals that make the
// formula true in it. Those literals are the next cube, and their negation is added to the solver.
#include "logic/smt/cubes.h"

#include <algorithm>
#include <set>
#include <span>

#include "logic/smt/polynomial_terms.h"

namespace imp::logic {
namespace {

constexpr std::size_t mostCubes = 300;
// A remainder by a constant up to this size is split into one cube for each value.
constexpr int largestSplitDivisor = 3;

struct TooLarge {};

z3::expr uninterpreted(const char* name, const z3::expr& left, const z3::expr& right) {
  const z3::sort integer = left.ctx().int_sort();
  return left.ctx().function(name, integer, integer, integer)(left, right);
}

// Whether the polynomial is always a multiple of the divisor, as n (n + 1) is of 2. Only the
// residues of the unknowns matter, so all of them are tried if they are few.
bool isAlwaysMultiple(const Polynomial& polynomial, const mpz_class& divisor) {
  std::set<std::uint32_t> unknowns;
  for (const auto& [monomial, coefficient] : polynomial.terms)
    unknowns.insert(monomial.begin(), monomial.end());
  mpz_class cases;
  mpz_pow_ui(cases.get_mpz_t(), divisor.get_mpz_t(), unknowns.size());
  if (polynomial.degree() < 2 || cases > 1000) return false;
  std::vector<mpz_class> point(*unknowns.rbegin() + 1);
  for (mpz_class each = 0; each < cases; ++each) {
    mpz_class digits = each;
    for (const std::uint32_t x : unknowns) {
      point[x] = digits % divisor;
      digits /= divisor;
    }
    if (polynomial.valueAt(point) % divisor != 0) return false;
  }
  return true;
}

class CubeReader {
 public:
  CubeReader(const z3::model& model, const Terms& variables, bool isLinear)
      : model_(model), isLinear_(isLinear) {
    for (const z3::expr& variable : variables)
      known_.emplace(variable.id(), std::pair(variable, fresh()));
  }

  // Adds literals that imply the value that the formula has in the model.
  void justify(const z3::expr& formula) {
    if (!justified_.emplace(formula.id(), formula).second) return;
    const bool value = isTrue(formula);
    const Z3_decl_kind kind = formula.decl().decl_kind();
    if (kind == Z3_OP_ITE) {
      justify(formula.arg(0));
      return justify(formula.arg(isTrue(formula.arg(0)) ? 1 : 2));
    }
    if (formula.num_args() > 0 && formula.arg(0).is_bool()) {
      const bool oneSuffices =
          value ? kind == Z3_OP_OR || kind == Z3_OP_IMPLIES : kind == Z3_OP_AND;
      for (unsigned index = 0; index < formula.num_args(); ++index) {
        const bool decides =
            isTrue(formula.arg(index)) == (value != (kind == Z3_OP_IMPLIES && index == 0));
        if (!oneSuffices || decides) justify(formula.arg(index));
        if (oneSuffices && decides) return;
      }
      return;
    }
    if (formula.num_args() != 2 || !formula.arg(0).is_int() || kind == Z3_OP_UNINTERPRETED) {
      literals.push_back(value ? formula : !formula);
      return;
    }
    const z3::expr left = formula.arg(0);
    const z3::expr right = formula.arg(1);
    const Polynomial difference = polynomial(left) - polynomial(right);
    const bool isEquation = kind == Z3_OP_EQ || kind == Z3_OP_DISTINCT;
    if (isEquation && value != (kind == Z3_OP_EQ) && isLinear_)
      return justify(isTrue(left < right) ? left < right : left > right);
    literals.push_back(value ? formula : !formula);
    if (isEquation)
      return add(difference,
                 value == (kind == Z3_OP_EQ) ? Constraint::Sign::Zero : Constraint::Sign::NotZero);
    const bool isAbove = (kind == Z3_OP_GE || kind == Z3_OP_GT) == value;
    const bool isStrict = (kind == Z3_OP_LT || kind == Z3_OP_GT) == value;
    add((isAbove ? difference : 0 - difference) - (isStrict ? 1 : 0));
  }

  Polynomial polynomial(const z3::expr& term) {
    if (const auto found = known_.find(term.id()); found != known_.end())
      return found->second.second;
    Polynomial result = converted(term);
    if (result.terms.size() > mostTerms || result.degree() > 12) throw TooLarge{};
    known_.emplace(term.id(), std::pair(term, result));
    return result;
  }

  // The cube's constraints. Of bounds that differ only in their constant, only the tightest is
  // returned.
  std::vector<Constraint> constraints() const {
    std::vector<Constraint> all = others_;
    for (const auto& [rest, constant] : bounds_)
      all.push_back({rest + constant, Constraint::Sign::NotNegative});
    return all;
  }

  Terms literals;

 private:
  bool isTrue(const z3::expr& formula) const { return model_.eval(formula, true).is_true(); }
  Polynomial fresh() { return Polynomial::unknown(unknowns_++); }

  void add(const Polynomial& polynomial, Constraint::Sign sign = Constraint::Sign::NotNegative) {
    if (sign != Constraint::Sign::NotNegative) return others_.push_back({polynomial, sign});
    const Polynomial rest = polynomial - polynomial.constant();
    const Polynomial primitive = rest.primitive();
    mpz_class constant = polynomial.constant();
    if (!rest.isZero()) {
      const mpz_class divisor = rest.terms.begin()->second / primitive.terms.begin()->second;
      mpz_fdiv_q(constant.get_mpz_t(), constant.get_mpz_t(), divisor.get_mpz_t());
    }
    mpz_class& tightest = bounds_.try_emplace(primitive, constant).first->second;
    tightest = std::min(tightest, constant);
  }

  // Returns the term's value in the model, clamped to ±`limit`, and adds the matching literal to
  // the cube. With a limit of 2, the value 1 adds `term = 1` and the value 7 adds `term >= 2`.
  int rangeOf(const z3::expr& term, int limit = 2) {
    const int value = static_cast<int>(
        std::clamp<mpz_class>(valueOf(model_.eval(term, true)), -limit, limit).get_si());
    justify(value == limit ? term >= value : (value == -limit ? term <= value : term == value));
    return value;
  }

  Polynomial product(const z3::expr& left, const z3::expr& right) {
    const Polynomial one = polynomial(left);
    const Polynomial other = polynomial(right);
    if (!isLinear_) return one * other;
    const int first = rangeOf(left);
    const int second = rangeOf(right);
    if (std::abs(first) < 2) return other * first;
    if (std::abs(second) < 2) return one * second;
    add((one - first) * (other - second) * (first * second));
    return one * other;
  }

  // Z3's division is Euclidean. Returns the quotient and the remainder.
  std::pair<Polynomial, Polynomial> division(const z3::expr& left, const z3::expr& right) {
    const Polynomial dividend = polynomial(left);
    const Polynomial divisor = polynomial(right);
    if (const auto found = divisions_.find({dividend, divisor}); found != divisions_.end())
      return found->second;
    const int sign = right.is_numeral() ? sgn(valueOf(right)) : rangeOf(right, isLinear_ ? 2 : 1);
    const Polynomial quotient = fresh();
    const Polynomial remainder = fresh();
    if (sign != 0) {
      add(dividend - (divisor * quotient) - remainder, Constraint::Sign::Zero);
      add(remainder);
      add((sign > 0 ? divisor : 0 - divisor) - remainder - 1);
    }
    if (sign != 0 && right.is_numeral() && isAlwaysMultiple(dividend, abs(valueOf(right))))
      add(remainder, Constraint::Sign::Zero);
    if (sign != 0 && right.is_numeral() && abs(valueOf(right)) <= largestSplitDivisor) {
      const z3::expr value = model_.eval(z3::mod(left, right), true);
      literals.push_back(z3::mod(left, right) == value);
      add(remainder - valueOf(value), Constraint::Sign::Zero);
    }
    if (sign > 0 && !right.is_numeral()) {
      justify(left >= 0);
      if (isTrue(left >= 0)) {
        add(quotient);
        add(dividend - remainder - (quotient * sign));
      }
    }
    return divisions_[{dividend, divisor}] = {quotient, remainder};
  }

  // The unknown for a function application. Two applications of one function share an unknown if
  // their arguments are equal in the model, and those equalities are added to the cube.
  Polynomial application(const z3::expr& term) {
    for (const z3::expr& earlier : applications_) {
      Terms equations;
      for (unsigned index = 0; z3::eq(earlier.decl(), term.decl()) && index < term.num_args();
           ++index)
        equations.push_back(earlier.arg(index) == term.arg(index));
      if (equations.empty() || !isTrue(allOf(term.ctx(), equations))) continue;
      literals.insert(literals.end(), equations.begin(), equations.end());
      return polynomial(earlier);
    }
    if (term.num_args() > 0) applications_.push_back(term);
    return fresh();
  }

  Polynomial converted(const z3::expr& term) {
    if (term.is_numeral()) return valueOf(term);
    const Z3_decl_kind kind = term.decl().decl_kind();
    if (kind == Z3_OP_ITE) {
      justify(term.arg(0));
      return polynomial(term.arg(isTrue(term.arg(0)) ? 1 : 2));
    }
    if (kind == Z3_OP_UMINUS) return 0 - polynomial(term.arg(0));
    if (kind == Z3_OP_ADD || kind == Z3_OP_SUB || kind == Z3_OP_MUL) {
      Polynomial result = polynomial(term.arg(0));
      for (unsigned index = 1; index < term.num_args(); ++index) {
        const Polynomial next = polynomial(term.arg(index));
        result =
            kind == Z3_OP_MUL ? result * next : (kind == Z3_OP_ADD ? result + next : result - next);
      }
      return result;
    }
    const std::string name =
        term.num_args() == 2 && kind == Z3_OP_UNINTERPRETED ? term.decl().name().str() : "";
    if (name == "the product") return product(term.arg(0), term.arg(1));
    if (kind == Z3_OP_IDIV || name == "the quotient")
      return division(term.arg(0), term.arg(1)).first;
    if (kind == Z3_OP_MOD || name == "the remainder")
      return division(term.arg(0), term.arg(1)).second;
    return application(term);
  }

  const z3::model& model_;
  bool isLinear_;
  std::uint32_t unknowns_ = 0;
  // These maps are keyed by Z3's term identifiers. They keep the terms alive, because Z3 reuses the
  // identifier of a freed term.
  std::unordered_map<unsigned, std::pair<z3::expr, Polynomial>> known_;
  std::unordered_map<unsigned, z3::expr> justified_;
  std::map<std::pair<Polynomial, Polynomial>, std::pair<Polynomial, Polynomial>> divisions_;
  Terms applications_;
  std::map<Polynomial, mpz_class> bounds_;
  std::vector<Constraint> others_;
};

}  // namespace

Cubes::Cubes(const z3::expr& formula, const Terms& variables, const Terms& values, bool isLinear)
    : solver_(formula.ctx(), z3::solver::simple()),
      variables_(variables),
      formula_(linearised(formula)),
      isLinear_(isLinear) {
  for (const z3::expr& value : values) values_.push_back(linearised(value));
  solver_.set("rlimit", 2'000'000U);
  solver_.add(formula_);
}

z3::expr Cubes::linearised(const z3::expr& term) {
  if (const auto found = linearised_.find(term.id()); found != linearised_.end())
    return found->second;
  z3::expr result = term.is_app() ? term : freshLike(term, "quantified");
  if (term.is_app() && term.num_args() > 0) {
    Terms parts;
    for (unsigned index = 0; index < term.num_args(); ++index)
      parts.push_back(linearised(term.arg(index)));
    const Z3_decl_kind kind = term.decl().decl_kind();
    if (kind == Z3_OP_MUL) {
      result = parts.front();
      for (const z3::expr& next : std::span(parts).subspan(1))
        result = result.is_numeral() || next.is_numeral()
                     ? folded(result * next)
                     : uninterpreted("the product", result, next);
    } else if ((kind == Z3_OP_IDIV || kind == Z3_OP_MOD) &&
               (!parts[1].is_numeral() || valueOf(parts[1]) == 0)) {
      result =
          uninterpreted(kind == Z3_OP_MOD ? "the remainder" : "the quotient", parts[0], parts[1]);
    } else {
      result = term.decl()(toVector(term.ctx(), parts));
    }
  }
  kept_.push_back(term);
  return linearised_.emplace(term.id(), result).first->second;
}

std::optional<Cube> Cubes::next() try {
  const z3::check_result result = ++count_ > mostCubes ? z3::unknown : solver_.check();
  isComplete_ = result == z3::unsat;
  if (result != z3::sat) return std::nullopt;
  const z3::model model = solver_.get_model();
  CubeReader reader(model, variables_, isLinear_);
  reader.justify(formula_);
  Cube cube;
  for (const z3::expr& value : values_) cube.values.push_back(reader.polynomial(value));
  cube.constraints = reader.constraints();
  solver_.add(!allOf(solver_.ctx(), reader.literals));
  return cube;
} catch (const TooLarge&) {
  return std::nullopt;
}

}  // namespace imp::logic
