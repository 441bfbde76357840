#include "frontend/tree/tree_builder.h"

#include "frontend/tree/lifting.h"
#include "lang/outline.h"
#include "lang/printer.h"
#include "lang/suggestion.h"

namespace imp {

CommandPtr spanning(const CommandPtr& command, Position position, Position end) {
  Command placed = *command;
  placed.position = position;
  placed.end = end;
  return std::make_shared<const Command>(std::move(placed));
}

CommandPtr scopeOf(const Commands& commands, Position position, Position end) {
  if (commands.empty()) return makeCommand(Skip{}, position, end);
  const CommandPtr whole = makeSequence(commands);
  return spanning(whole, whole->position, end);
}

TreeBuilder::TreeBuilder(const TreeContext& reading)
    : reading_(reading), writtenProcedures_(reading.procedures.all.size()) {
  Program& program = reading_.program;
  if (const Earlier* earlier = reading_.source.earlier()) {
    program.names = earlier->names;
    program.procedures = earlier->procedures;
    for (std::size_t index = 0; index < program.procedures.size(); ++index)
      writtenProcedures_[index] = program.procedures[index].body;
  }
  for (const Signature& each : reading_.procedures.all) {
    program.symbols.push_back({each.name, Symbol::Kind::Procedure});
    if (each.index < program.procedures.size()) continue;
    program.names.addProcedure(each.name);
    program.procedures.push_back({{}, makeCommand(Skip{})});
  }
}

// Returns the command as a `requires` or `ensures` clause, or null if it is not one. The rewriter
// also turns an assertion `{ P }` into a `requires`, which is recognised here by the brace at its
// source position.
Syntax::ContractContext* TreeBuilder::asClause(Syntax::CommandContext* context) const {
  const bool isBraced = reading_.source.at(reading_.spanOf(context->start).begin) == U'{' &&
                        !reading_.tokens[context->start->getTokenIndex()].isSupplied;
  return isBraced ? nullptr : exactly<Syntax::ContractContext>(context);
}

void TreeBuilder::addTopLevel(Syntax::CommandContext* context) {
  scopes_.startTopLevel();
  Commands commands;
  auto* contract = asClause(context);
  if (auto* declaration = exactly<Syntax::DeclarationContext>(context)) {
    written_.push_back(declareGlobals(declaration, commands));
  } else if (auto* procedure = exactly<Syntax::ProcedureContext>(context)) {
    addProcedure(procedure);
  } else if (contract && core_.empty()) {
    addClause(contract, contract->expression(), nullptr);
  } else {
    append(context, commands);
    written_.insert(written_.end(), commands.begin(), commands.end());
  }
  for (const CommandPtr& command : commands) core_.push_back(withoutForms(command));
}

void TreeBuilder::finish() {
  reading_.program.body = makeSequence(core_);
  reading_.program.written = {makeSequence(written_), writtenProcedures_};
  reading_.built.isLifted = reading_.procedures.hasNested || reading_.procedures.hasReferences;
  if (reading_.built.isLifted && !reading_.diagnostics.hasErrors())
    liftAndCopy(
        reading_.program, reading_.procedures,
        [this](const std::string& purpose) { return scopes_.hidden(purpose); }, reading_.source,
        reading_.diagnostics);
  if (hasAssertions_) setAssertionsAside(reading_.program);
  // A command that could not be read may be the one that declares or sets a name.
  if (reading_.diagnostics.hasErrors()) return;
  scopes_.checkGlobals();
  expressions_.checkTruthsMisspelt();
}

void TreeBuilder::addClause(antlr4::ParserRuleContext* context, Expression* predicate,
                            Procedure* procedure) {
  const bool isRequired = kindOf(context->start) == Kind::REQUIRES;
  const std::size_t outer = scopes_.bindings();
  const auto isResult = [&](const Parameter& each) {
    return reading_.program.names[each.variable] == "result";
  };
  if (procedure && !isRequired && std::ranges::none_of(procedure->parameters, isResult))
    procedure->result = scopes_.bind("result");
  const auto add = [&](auto& owner) {
    (isRequired ? owner.preconditions : owner.postconditions)
        .push_back(expressions_.clause(context, predicate));
  };
  (procedure ? add(*procedure) : add(reading_.program));
  scopes_.dropBindingsAfter(outer);
}

// Binds the procedure's parameters. If any array in the program has a lower bound, each array
// parameter gets an extra parameter for its bound.
void TreeBuilder::bindParameters(Syntax::ProcedureContext* context, Procedure& procedure) {
  const Signature& signature = *reading_.procedureNamed(context->NAME()->getSymbol());
  std::set<std::string> names;
  std::vector<Parameter> bounds;
  for (auto* each : context->parameter()) {
    const Passing passing = signature.parameters[procedure.parameters.size()].passing;
    const bool isArray = passing == Passing::Array;
    if (!names.insert(reading_.textOf(each->NAME())).second)
      reading_.refuse(Code::Procedure, each,
                      "there are two parameters " + reading_.quoted(each->NAME()));
    if (isArray && each->RES())
      reading_.refuse(Code::Procedure, each, "an array is always passed by reference",
                      "leave out " + reading_.quoted(each->start));
    const Variable x = scopes_.bind(each->NAME(), isArray);
    procedure.parameters.push_back({x, passing});
    Scopes::Facts& facts = scopes_.factsOf(reading_.textOf(each->NAME()));
    facts.isTruth = facts.isDeclaredTruth = each->BOOL() != nullptr;
    if (!isArray || !reading_.procedures.hasLowerBounds) continue;
    bounds.push_back({scopes_.hidden(reading_.program.names[x] + "_first"), Passing::Value});
    facts.lowerBound = makeArith(bounds.back().variable, reading_.positionOf(each));
  }
  procedure.parameters.insert(procedure.parameters.end(), bounds.begin(), bounds.end());
}

// With a named result r,  proc f() { c }  =  proc f() { newvar r := 0 in { c; return r } }.
void TreeBuilder::addProcedure(Syntax::ProcedureContext* context) {
  antlr4::Token* name = context->NAME()->getSymbol();
  const Signature& signature = *reading_.procedureNamed(name);
  if (signature.definition != name->getTokenIndex()) {
    reading_.diagnostics.report(
        {Code::Procedure, reading_.spanOf(name), reading_.quoted(name) + " is defined twice", "",
         Note{reading_.tokens[*signature.definition].span, "it is first defined here"}});
    return;
  }
  reading_.mention(name, signature.index, Mention::Role::Declares);
  Procedure procedure{.parameters = {}, .body = {}, .position = reading_.positionOf(context)};
  const std::size_t outerBindings = scopes_.bindings();
  bindParameters(context, procedure);
  for (auto* each : context->contractClause()) addClause(each, each->expression(), &procedure);
  const std::vector<Syntax::CommandContext*> parts = context->sequence()->command();
  Contexts rest = parts;
  for (; !rest.empty() && asClause(rest.front()); rest = rest.subspan(1))
    addClause(rest.front(), asClause(rest.front())->expression(), &procedure);

  const auto outer = std::tuple(procedure_, result_, loops_);
  std::tie(procedure_, result_, loops_) = std::tuple(&signature, std::nullopt, 0);
  if (!signature.result.empty() && reading_.conventions.namesResults) {
    result_ = scopes_.bind(signature.result);
    reading_.built.hasNamedResult = true;
  } else if (!signature.result.empty()) {
    reading_.noteAmbiguity(name,
                           "this procedure returns 0: `" + signature.result +
                               "` is taken to be a global, and not its result",
                           R"(result = "named", or "return")");
  }
  const Position end = reading_.positionOf(context->stop);
  Commands commands;
  append(rest, end, commands);
  if (result_) {
    commands.push_back(makeCommand(Return{makeArith(*result_, end)}, end, end));
    commands = {makeCommand(NewVar{*result_, makeArith(Number{0}, end), makeSequence(commands)},
                            procedure.position, end)};
    if (scopes_.factsOf(signature.result).isTruth) expressions_.noteTruthOf(signature);
  }
  std::tie(procedure_, result_, loops_) = outer;
  scopes_.dropBindingsAfter(outerBindings);
  writtenProcedures_[signature.index] = scopeOf(commands, end, end);
  const CommandPtr core = withoutForms(writtenProcedures_[signature.index]);
  procedure.body = spanning(core, core->position, end);
  reading_.program.procedures[signature.index] = std::move(procedure);
}

CommandPtr TreeBuilder::returning(Syntax::ReturningContext* context) {
  const Position position = reading_.positionOf(context);
  if (!procedure_)
    reading_.refuse(Code::Jump, context->start,
                    reading_.quoted(context->start) + " is outside every procedure",
                    "to end the program, write `halt`");
  if (Expression* value = context->expression()) {
    if (procedure_ && expressions_.isTruth(value)) expressions_.noteTruthOf(*procedure_);
    return makeCommand(Return{expressions_.arith(value)}, position);
  }
  if (result_) return makeCommand(Return{makeArith(*result_, position)}, position);
  return writtenAs(makeCommand(Return{makeArith(Number{0}, position)}, position),
                   {Form::Shape::Simple, {Form::Keyword{"return"}}});
}

void TreeBuilder::deeper(std::size_t levels, antlr4::ParserRuleContext* context) {
  depth_ += levels;
  if (depth_ > depthLimit) reading_.refuseDepth(context->start, "commands are nested");
}

// The one dispatch on the alternatives of the rule `command`. It appends to a list because a block
// or an `input x, y` gives several commands, and a procedure gives none.
void TreeBuilder::append(Syntax::CommandContext* context, Commands& commands) {
  const Position position = reading_.positionOf(context);
  const Position end = reading_.positionOf(context->stop);
  const auto add = [&](const CommandPtr& command) {
    commands.push_back(spanning(command, command->written ? position : command->position, end));
  };
  match(
      alternativeOf(context), [&](Syntax::SkipContext*) { add(makeCommand(Skip{}, position)); },
      [&](Syntax::AssignContext* c) { add(simple_.assignment(c)); },
      [&](Syntax::InputContext* c) { simple_.input(c, commands); },
      [&](Syntax::PrintContext* c) { add(simple_.print(c)); },
      [&](Syntax::AssertionContext* c) { add(assertion(c)); },
      [&](Syntax::ContractContext* c) { add(contractAsCommand(c)); },
      [&](Syntax::InvokeContext* c) {
        add(makeCommand(Invoke{expressions_.call(c->call())}, position));
      },
      [&](Syntax::ReturningContext* c) { add(returning(c)); },
      [&](Syntax::JumpContext* c) { add(jump(c)); },
      [&](Syntax::BlockContext* c) { appendBlock(c, commands); },
      [&](Syntax::DeclarationContext* c) {
        // This declaration is a whole body. A local array would be useless there, so an array is
        // declared as a global.
        if (kindOf(c->keyword) != Kind::ARRAY) return append(Contexts(&context, 1), end, commands);
        declareGlobals(c, commands);
      },
      [&](Syntax::ProcedureContext* c) {
        deeper(1, c);
        addProcedure(c);
        --depth_;
      },
      [&](OneOf<Syntax::ConditionalContext, Syntax::NewVarContext, Syntax::TryCatchContext,
                Syntax::LoopContext, Syntax::RepeatContext, Syntax::DoWhileContext,
                Syntax::CountedContext, Syntax::SteppedContext, Syntax::TimesContext> auto* c) {
        deeper(1, c);
        commands.push_back(spanning(compound(c), position, end));
        --depth_;
      });
}

// A block adds to its parent's list, so that nested blocks are not copied at every level.
void TreeBuilder::appendBlock(Syntax::BlockContext* context, Commands& commands) {
  const Position end = reading_.positionOf(context->stop);
  const std::size_t before = commands.size();
  append(context->sequence()->command(), end, commands);
  if (commands.size() == before)
    commands.push_back(makeCommand(Skip{}, reading_.positionOf(context), end));
  const auto inside = std::span(commands).subspan(before);
  const auto first =
      std::ranges::find_if(inside, [](const CommandPtr& each) { return !assertionOf(*each); });
  if (inside.end() - first > 1)
    reading_.program.blocks.emplace((*first)->position, commands.back()->position);
}

CommandPtr TreeBuilder::assertion(Syntax::AssertionContext* context) {
  const auto role =
      kindOf(context->keyword) == Kind::ASSUME ? Assert::Role::Assumed : Assert::Role::Asserted;
  return makeCommand(Assert{expressions_.condition(context->expression()), role},
                     reading_.positionOf(context));
}

// Among commands, a `requires` is either the assertion `{ P }` or a misplaced clause.
CommandPtr TreeBuilder::contractAsCommand(Syntax::ContractContext* context) {
  const Position position = reading_.positionOf(context);
  if (!asClause(context)) {
    hasAssertions_ = true;
    return makeAssertion(expressions_.clause(context, context->expression()).predicate, position);
  }
  reading_.refuse(Code::MisplacedSpecification, context->keyword,
                  reading_.quoted(context->keyword) + " must come before the first command",
                  "to state a fact here, write `assert`");
  return makeCommand(Skip{}, position);
}

CommandPtr TreeBuilder::jump(Syntax::JumpContext* context) {
  static const std::map<Kind, Jump> jumps{{Kind::BREAK, Jump::Break},
                                          {Kind::CONTINUE, Jump::Continue},
                                          {Kind::HALT, Jump::Halt},
                                          {Kind::ABORT, Jump::Abort}};
  const Jump jump = jumps.at(kindOf(context->keyword));
  if (loops_ == 0 && (jump == Jump::Break || jump == Jump::Continue)) {
    reading_.refuse(Code::Jump, context,
                    reading_.quoted(context) + " is outside the body of every loop");
  }
  return makeCommand(jump, reading_.positionOf(context));
}

// Appends a list of commands. The scope of a declaration is the rest of the list.
void TreeBuilder::append(Contexts contexts, Position end, Commands& commands) {
  for (std::size_t index = 0; index < contexts.size(); ++index) {
    auto* declaration = exactly<Syntax::DeclarationContext>(contexts[index]);
    if (!declaration) {
      append(contexts[index], commands);
      continue;
    }
    Form form{Form::Shape::Declaration};
    const CommandPtr meaning = declareLocals(declaration, [&](const Form::Pieces& pieces) {
      Commands rest;
      append(contexts.subspan(index + 1), end, rest);
      form.pieces = pieces;
      return form.body = scopeOf(rest, {}, end);
    });
    return commands.push_back(
        spanning(writtenAs(meaning, std::move(form)), reading_.positionOf(declaration), end));
  }
}

CommandPtr TreeBuilder::declareGlobals(Syntax::DeclarationContext* context, Commands& assignments) {
  Form form{Form::Shape::Declaration};
  const auto before = std::ssize(assignments);
  const std::vector<Syntax::DeclaratorContext*> declarators = context->declarator();
  for (std::span rest = declarators; !rest.empty(); rest = rest.subspan(1)) {
    if (CommandPtr assignment = simple_.assignGlobal(simple_.declared(context, rest, form.pieces)))
      assignments.push_back(std::move(assignment));
  }
  const Commands meaning(assignments.begin() + before, assignments.end());
  return writtenAs(spanning(makeSequence(meaning), reading_.positionOf(context),
                            reading_.positionOf(context->stop)),
                   std::move(form));
}

CommandPtr TreeBuilder::declareLocals(Syntax::DeclarationContext* context,
                                      const std::function<CommandPtr(const Form::Pieces&)>& rest) {
  const std::vector<Syntax::DeclaratorContext*> declarators = context->declarator();
  const std::size_t outer = scopes_.bindings();
  deeper(declarators.size(), context);
  Form::Pieces pieces;
  std::vector<std::pair<Variable, Declared>> locals;
  for (std::span left = declarators; !left.empty(); left = left.subspan(1)) {
    Declared declared = simple_.declared(context, left, pieces);
    const Variable x = scopes_.bind(declared.name, declared.array.has_value());
    scopes_.factsOf(reading_.textOf(declared.name)) = declared.facts;
    locals.emplace_back(x, std::move(declared));
  }
  CommandPtr inner = rest(pieces);
  if (isOmitted(*inner)) inner = makeCommand(Skip{}, reading_.positionOf(context));
  depth_ -= declarators.size();
  scopes_.dropBindingsAfter(outer);
  for (auto local = locals.rbegin(); local != locals.rend(); ++local) {
    const auto& [x, declared] = *local;
    const Position position = reading_.positionOf(declared.name);
    inner = declared.array
                ? makeCommand(NewArray{x, *declared.array, inner}, position, inner->end)
                : makeCommand(
                      NewVar{x, declared.value ? declared.value : makeArith(Number{0}, position),
                             inner},
                      position, inner->end);
  }
  return inner;
}

}  // namespace imp
