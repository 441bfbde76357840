// Builds the syntax tree from ANTLR's parse trees, one top-level command at a time. It also checks
// what the grammar does not: that specifications, jumps and `return` stand where they are allowed,
// and that nesting is within the depth limit. Each body is kept in two versions, one with its
// derived forms for the formatter, and one without them for the engines.
#pragma once

#include <span>

#include "frontend/tree/simple_builder.h"

namespace imp {

// `spanning` copies the command with new positions. `scopeOf` joins the commands into one body that
// ends at `end`.
CommandPtr spanning(const CommandPtr& command, Position position, Position end);
CommandPtr scopeOf(const Commands& commands, Position position, Position end);

class TreeBuilder {
 public:
  explicit TreeBuilder(const TreeContext& reading);

  void addTopLevel(Syntax::CommandContext* context);
  void finish();

 private:
  using Contexts = std::span<Syntax::CommandContext* const>;

  void append(Syntax::CommandContext* context, Commands& commands);
  void append(Contexts contexts, Position end, Commands& commands);
  void appendBlock(Syntax::BlockContext* context, Commands& commands);
  CommandPtr assertion(Syntax::AssertionContext* context);
  CommandPtr contractAsCommand(Syntax::ContractContext* context);
  CommandPtr jump(Syntax::JumpContext* context);
  CommandPtr declareGlobals(Syntax::DeclarationContext* context, Commands& assignments);
  // Builds a local declaration. `rest` receives the declaration's written form, and returns the
  // commands in its scope.
  CommandPtr declareLocals(Syntax::DeclarationContext* context,
                           const std::function<CommandPtr(const Form::Pieces&)>& rest);

  // In compound_commands.cpp.
  CommandPtr body(Syntax::CommandContext* context);
  CommandPtr sequence(Syntax::SequenceContext* context, antlr4::Token* opener,
                      antlr4::Token* closer);
  CommandPtr compound(Syntax::ConditionalContext* context);
  CommandPtr compound(Syntax::NewVarContext* context);
  CommandPtr compound(Syntax::TryCatchContext* context);
  CommandPtr compound(Syntax::LoopContext* context);
  CommandPtr compound(Syntax::RepeatContext* context);
  CommandPtr compound(Syntax::DoWhileContext* context);
  CommandPtr compound(Syntax::CountedContext* context);
  CommandPtr compound(Syntax::SteppedContext* context);
  CommandPtr compound(Syntax::TimesContext* context);
  While loopOf(Syntax::LoopBodyContext* context, const BoolPtr& condition = {});
  CommandPtr stepped(Syntax::SteppedContext* context, Contexts first, Form& form);

  Syntax::ContractContext* asClause(Syntax::CommandContext* context) const;
  void addProcedure(Syntax::ProcedureContext* context);
  void addClause(antlr4::ParserRuleContext* context, Expression* predicate, Procedure* procedure);
  void bindParameters(Syntax::ProcedureContext* context, Procedure& procedure);
  CommandPtr returning(Syntax::ReturningContext* context);
  void deeper(std::size_t levels, antlr4::ParserRuleContext* context);

  TreeContext reading_;
  Scopes scopes_{reading_};
  ExpressionBuilder expressions_{reading_, scopes_};
  SimpleBuilder simple_{reading_, scopes_, expressions_};
  Commands core_, written_, writtenProcedures_;
  std::size_t depth_ = 0;
  std::size_t loops_ = 0;                 // The number of enclosing loops.
  const Signature* procedure_ = nullptr;  // The enclosing procedure, or null.
  std::optional<Variable> result_;        // That procedure's named result, if it has one.
  bool hasAssertions_ = false;
};

}  // namespace imp
