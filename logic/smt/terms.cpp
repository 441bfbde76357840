#include "logic/smt/terms.h"

#include <unordered_set>

namespace imp::logic {

z3::expr numeral(z3::context& context, const mpz_class& value) {
  return context.int_val(value.get_str().c_str());
}

mpz_class valueOf(const z3::expr& numeral) {
  const Z3_string digits = Z3_get_numeral_string(numeral.ctx(), numeral);
  numeral.check_error();
  return mpz_class(digits, 10);
}

z3::expr freshLike(const z3::expr& term, const std::string& prefix) {
  return {term.ctx(), Z3_mk_fresh_const(term.ctx(), prefix.c_str(), term.get_sort())};
}

z3::expr freshInteger(z3::context& context, const std::string& prefix) {
  return {context, Z3_mk_fresh_const(context, prefix.c_str(), context.int_sort())};
}

z3::expr folded(const z3::expr& operation) {
  for (unsigned index = 0; index < operation.num_args(); ++index) {
    const z3::expr operand = operation.arg(index);
    if (!operand.is_numeral() && !operand.is_true() && !operand.is_false()) return operation;
  }
  return operation.simplify();
}

z3::expr both(const z3::expr& left, const z3::expr& right) {
  if (left.is_true() || right.is_false()) return right;
  return right.is_true() || left.is_false() ? left : left && right;
}

z3::expr either(const z3::expr& left, const z3::expr& right) {
  if (left.is_false() || right.is_true()) return right;
  return right.is_false() || left.is_true() ? left : left || right;
}

z3::expr choose(const z3::expr& condition, const z3::expr& ifTrue, const z3::expr& ifFalse) {
  if (condition.is_true() || z3::eq(ifTrue, ifFalse)) return ifTrue;
  return condition.is_false() ? ifFalse : z3::ite(condition, ifTrue, ifFalse);
}

z3::expr allOf(z3::context& context, const Terms& formulas) {
  if (formulas.empty()) return context.bool_val(true);
  return formulas.size() == 1 ? formulas.front() : z3::mk_and(toVector(context, formulas));
}

z3::expr_vector toVector(z3::context& context, const Terms& terms) {
  z3::expr_vector vector(context);
  for (const z3::expr& term : terms) vector.push_back(term);
  return vector;
}

z3::expr replaced(z3::expr term, const Terms& from, const Terms& to) {
  return term.substitute(toVector(term.ctx(), from), toVector(term.ctx(), to));
}

Terms replaced(const Terms& terms, const Terms& from, const Terms& to) {
  Terms results;
  for (const z3::expr& term : terms) results.push_back(replaced(term, from, to));
  return results;
}

void forEachPart(Terms terms, const std::function<void(const z3::expr&)>& visit) {
  std::unordered_set<unsigned> seen;
  for (std::size_t next = 0; next < terms.size(); ++next) {
    const z3::expr term = terms[next];
    if (!seen.insert(term.id()).second) continue;
    visit(term);
    if (term.is_quantifier()) terms.push_back(term.body());
    if (!term.is_app()) continue;
    for (unsigned index = 0; index < term.num_args(); ++index) terms.push_back(term.arg(index));
  }
}

Terms unknownsIn(const Terms& terms) {
  Terms unknowns;
  forEachPart(terms, [&](const z3::expr& part) {
    if (part.is_const() && part.decl().decl_kind() == Z3_OP_UNINTERPRETED) unknowns.push_back(part);
  });
  return unknowns;
}

bool isUninterpretedCall(const z3::expr& term) {
  return term.is_app() && term.num_args() > 0 && term.decl().decl_kind() == Z3_OP_UNINTERPRETED;
}

bool hasUninterpretedCall(const z3::expr& term) {
  bool found = false;
  forEachPart({term}, [&](const z3::expr& part) { found = found || isUninterpretedCall(part); });
  return found;
}

z3::expr decreasesLexicographically(const Terms& before, const Terms& after) {
  z3::expr result = before.front().ctx().bool_val(false);
  for (std::size_t index = before.size(); index-- > 0;) {
    result = either(before[index] >= 0 && after[index] < before[index],
                    both(after[index] <= before[index] || after[index] < 0, result));
  }
  return result;
}

z3::expr uninterpretedCall(const char* name, const Terms& arguments) {
  z3::context& context = arguments.front().ctx();
  z3::sort_vector domain(context);
  for (const z3::expr& argument : arguments) domain.push_back(argument.get_sort());
  return context.function(name, domain, context.int_sort())(toVector(context, arguments));
}

}  // namespace imp::logic
