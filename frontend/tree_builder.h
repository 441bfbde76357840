// From parse trees to the abstract syntax, checking what the grammar leaves out: the sort of each
// expression, the place of each specification, layout and depth.
#pragma once

#include "ImpParser.h"
#include "frontend/token.h"

namespace imp {

class TreeBuilder {
 public:
  using Grammar = imp_grammar::ImpParser;

  TreeBuilder(const Tokens& tokens, const Source& source, Program& program,
              Diagnostics& diagnostics)
      : tokens_(tokens), source_(source), program_(program), diagnostics_(diagnostics) {}

  void addTopLevel(Grammar::CommandContext* context);
  CommandPtr finish() const { return makeSequence(topLevel_); }

 private:
  using Expression = Grammar::ExpressionContext;
  using Commands = std::vector<CommandPtr>;

  void append(Grammar::CommandContext* context, Commands& commands);
  void append(std::span<Grammar::CommandContext* const> contexts, Position end, Commands& commands);
  CommandPtr scope(const Commands& commands, Position position, Position end) const;
  CommandPtr body(Grammar::CommandContext* owner, Grammar::CommandContext* context);
  decltype(Command::node) compound(Grammar::CommandContext* context);
  void addContract(Grammar::ContractContext* context);
  void deeper(std::size_t levels, antlr4::ParserRuleContext* context);

  ArithPtr arith(Expression* context, std::size_t depth = 0);
  template <class Formula>
  std::shared_ptr<const Formula> formula(Expression* context, std::size_t depth = 0);
  template <class Formula>
  decltype(Formula::node) infixFormula(Grammar::InfixContext* context, std::size_t depth);
  BoolPtr condition(Expression* context) { return formula<Bool>(context); }
  Clause clause(antlr4::ParserRuleContext* context, Expression* predicate);
  Expression* unbracketed(Expression* context, std::size_t depth);
  void rejectAsInteger(Expression* context);
  void rejectAsCondition(Expression* context);
  void rejectSpecification(antlr4::Token* token);

  Variable variable(antlr4::tree::TerminalNode* name);
  const Token& tokenOf(const antlr4::Token* token) const { return tokens_[token->getTokenIndex()]; }
  Span spanOf(antlr4::ParserRuleContext* context) const;
  Position positionOf(const antlr4::Token* token) const;

  const Tokens& tokens_;
  const Source& source_;
  Program& program_;
  Diagnostics& diagnostics_;
  Commands topLevel_;
  std::size_t depth_ = 0;
  bool inSpecification_ = false;
};

}  // namespace imp
