// Builds assignments, input and output commands, and the declarators of a declaration. Many of
// these are derived forms: `x += 1` is built as `x := x + 1`, and `print a, b` as `put a; print b`.
// Each is annotated with how it was written (lang/form.h).
#pragma once

#include "frontend/tree/expression_builder.h"

namespace imp {

using Commands = std::vector<CommandPtr>;

// One variable of a declaration.
struct Declared {
  antlr4::tree::TerminalNode* name;
  ArithPtr value = {};  // Null if none is given.
  std::optional<ArrayValue> array = {};
  Scopes::Facts facts = {};
};

class SimpleBuilder {
 public:
  SimpleBuilder(const TreeContext& reading, Scopes& scopes, ExpressionBuilder& expressions)
      : reading_(reading), scopes_(scopes), expressions_(expressions) {}

  CommandPtr assignment(Syntax::AssignContext* context);
  void input(Syntax::InputContext* context, Commands& commands);
  CommandPtr print(Syntax::PrintContext* context);

  // Builds the first declarator of `rest`, and appends its written form to `pieces`.
  Declared declared(Syntax::DeclarationContext* context,
                    std::span<Syntax::DeclaratorContext* const> rest, Form::Pieces& pieces);
  // Returns the assignment that a top-level declaration performs, or null if it has no initial
  // value.
  CommandPtr assignGlobal(const Declared& declared);

  Definitions definitionsAt(antlr4::ParserRuleContext* context);

 private:
  CommandPtr stepByOne(Syntax::TargetContext* target, antlr4::Token* sign);
  CommandPtr printTruth(Expression* item, bool endsLine);
  ArrayValue arrayBetween(Expression* first, Expression* last, Scopes::Facts& facts);
  CommandPtr single(Syntax::TargetContext* target, antlr4::Token* sign, Expression* value);

  const TreeContext& reading_;
  Scopes& scopes_;
  ExpressionBuilder& expressions_;
};

}  // namespace imp
