#include "logic/smt/polynomial_terms.h"

#include <algorithm>

namespace imp::logic {

z3::expr termOf(const Polynomial& polynomial, const Terms& variables) {
  z3::context& context = variables.front().ctx();
  std::optional<z3::expr> sum;
  for (const auto& [monomial, coefficient] : polynomial.terms) {
    std::optional<z3::expr> product;
    for (auto x = monomial.rbegin(); x != monomial.rend(); ++x)
      product = product ? *product * variables[*x] : variables[*x];
    const z3::expr factor = numeral(context, coefficient);
    const z3::expr summand = !product ? factor : (coefficient == 1 ? *product : factor * *product);
    sum = sum ? *sum + summand : summand;
  }
  return sum.value_or(context.int_val(0));
}

z3::expr termOf(const Constraint& constraint, const Terms& variables) {
  const z3::expr value = termOf(constraint.polynomial, variables);
  if (constraint.sign == Constraint::Sign::NotNegative) return value >= 0;
  return constraint.sign == Constraint::Sign::Zero ? value == 0 : !(value == 0);
}

std::optional<Polynomial> polynomialOf(const z3::expr& term, const Terms& variables) {
  if (term.is_numeral()) return valueOf(term);
  const auto x =
      std::ranges::find_if(variables, [&](const z3::expr& each) { return z3::eq(each, term); });
  if (x != variables.end())
    return Polynomial::unknown(static_cast<std::uint32_t>(x - variables.begin()));
  const Z3_decl_kind kind = term.is_app() ? term.decl().decl_kind() : Z3_OP_UNINTERPRETED;
  if (kind != Z3_OP_ADD && kind != Z3_OP_SUB && kind != Z3_OP_MUL && kind != Z3_OP_UMINUS)
    return std::nullopt;
  Polynomial result = kind == Z3_OP_MUL ? 1 : 0;
  for (unsigned index = 0; index < term.num_args(); ++index) {
    const std::optional<Polynomial> part = polynomialOf(term.arg(index), variables);
    if (!part || part->terms.size() * result.terms.size() > mostTerms) return std::nullopt;
    result = kind == Z3_OP_MUL
                 ? result * *part
                 : (kind == Z3_OP_ADD || (kind == Z3_OP_SUB && index == 0) ? result + *part
                                                                           : result - *part);
  }
  return result;
}

}  // namespace imp::logic
