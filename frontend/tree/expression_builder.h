// Builds expressions from their parse trees, and checks their sorts. The grammar has one rule for
// all expressions, so the caller says which sort it needs: an integer, a condition, a predicate, an
// array or a string. Integers and conditions are coerced to each other, so `if x` means `if x !=
// 0`. Any other mismatch is an error.
#pragma once

#include "frontend/tree/scopes.h"
#include "lang/definitions.h"
#include "lang/form.h"

namespace imp {

class ExpressionBuilder {
 public:
  ExpressionBuilder(const TreeContext& reading, Scopes& scopes)
      : reading_(reading), scopes_(scopes) {}

  ArithPtr arith(Expression* context, std::size_t depth = 0);
  BoolPtr condition(Expression* context, std::size_t depth = 0);
  ArithPtr call(Syntax::CallContext* context, std::size_t depth = 0);
  Target target(Syntax::TargetContext* context);
  // These return nothing if the expression is not an array value or a string, respectively.
  std::optional<ArrayValue> arrayValue(Expression* context);
  std::optional<std::string> text(Expression* context);

  // If the expression calls `length`, `old` or `read`, returns that name, and otherwise an empty
  // string.
  std::string builtInOf(Expression* context) const;

  // Whether the expression is a condition, or a variable or call whose value came from a condition.
  bool isTruth(Expression* context);
  void noteTruthOf(const Signature& procedure) { truthful_.insert(procedure.index); }

  Clause clause(antlr4::ParserRuleContext* context, Expression* predicate);
  ArithPtr measure(Expression* context);

  // Reports misspellings of `true` and `false`. Call it once the whole file is read.
  void checkTruthsMisspelt() const;

 private:
  template <class Formula>
  std::shared_ptr<const Formula> formula(Expression* context, std::size_t depth);
  template <class Formula>
  decltype(Formula::node) infixFormula(Syntax::InfixContext* context, std::size_t depth);
  PredicatePtr quantified(Syntax::QuantifiedContext* context, std::size_t depth);
  decltype(Arith::node) builtIn(Syntax::CalledContext* context, std::size_t depth);
  decltype(Arith::node) variable(antlr4::tree::TerminalNode* name);
  ArithPtr index(antlr4::tree::TerminalNode* array, Expression* context, std::size_t depth);
  Argument argument(Expression* context, const Signature::Parameter& parameter, std::size_t depth);
  Expression* unbracketed(Expression* context, std::size_t depth);
  void noteAsCondition(Expression* context);
  void rejectAsInteger(Expression* context);
  void rejectSpecification(antlr4::Token* token);
  void rejectEffect(antlr4::ParserRuleContext* context);

  const TreeContext& reading_;
  Scopes& scopes_;
  bool inSpecification_ = false;
  Expression* clauseRead_ = nullptr;  // A `read()` in a clause that is to be run.
  std::size_t nesting_ = 0;
  std::set<std::uint32_t> truthful_;  // The procedures that return a condition.
  std::vector<std::pair<Variable, Diagnostic>> nearTruths_;
};

std::optional<Operator> operatorOf(Kind kind);
// `index - lowerBound`, or just the index if the bound is null or 0.
ArithPtr offsetFrom(const ArithPtr& lowerBound, const ArithPtr& index);

}  // namespace imp
