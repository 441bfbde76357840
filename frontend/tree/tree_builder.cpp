#include "frontend/tree/tree_builder.h"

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

TreeBuilder::TreeBuilder(const Tokens& tokens, const Signatures& procedures, const Source& source,
                         Program& program, Diagnostics& diagnostics)
    : reading_{tokens, procedures, source, program, diagnostics},
      writtenProcedures_(procedures.size()) {
  std::vector<std::string> names(procedures.size());
  for (const auto& [name, signature] : procedures) names[signature.index] = name;
  if (const Earlier* earlier = source.earlier()) {
    program.names = earlier->names;
    program.procedures = earlier->procedures;
    for (std::size_t index = 0; index < program.procedures.size(); ++index)
      writtenProcedures_[index] = program.procedures[index].body;
  }
  for (const std::string& name : std::span(names).subspan(program.procedures.size()))
    program.names.addProcedure(name);
  program.procedures.resize(procedures.size(), {{}, makeCommand(Skip{})});
  for (const std::string& name : names) program.symbols.push_back({name, Symbol::Kind::Procedure});
}

// A dialect passes `{ P }` on as a `requires` that stands where the brace did.
Syntax::ContractContext* TreeBuilder::asClause(Syntax::CommandContext* context) const {
  const Source& source = reading_.source;
  const bool isBraced =
      source.original().at(source.originOf(reading_.spanOf(context->start).begin)) == U'{';
  return isBraced ? nullptr : exactly<Syntax::ContractContext>(context);
}

void TreeBuilder::addTopLevel(Syntax::CommandContext* context) {
  if (context->exception) return;
  noteBounds(context);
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
  if (hasAssertions_) setAssertionsAside(reading_.program);
  // A command that could not be read may be the one that declares or sets a name.
  if (reading_.diagnostics.hasErrors()) return;
  scopes_.checkGlobals();
  expressions_.checkTruthsMisspelt();
}

void TreeBuilder::addClause(antlr4::ParserRuleContext* context, Expression* predicate,
                            Procedure* procedure) {
  const bool isRequired = lowerCase(reading_.textOf(context->start)) == "requires";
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

void TreeBuilder::addProcedure(Syntax::ProcedureContext* context) {
  const Signature& signature = reading_.procedures.at(reading_.textOf(context->CALL()));
  if (signature.name.begin != reading_.spanOf(context->CALL()).begin) {
    reading_.diagnostics.report({Code::Procedure, reading_.spanOf(context->CALL()),
                                 reading_.quoted(context->CALL()) + " is defined twice", "",
                                 Note{signature.name, "it is first defined here"}});
    return;
  }
  reading_.mention(context->CALL(), signature.index, Mention::Role::Declares);
  Procedure procedure{.parameters = {}, .body = {}, .position = reading_.positionOf(context)};
  for (auto* each : context->parameter()) {
    const bool isArray = each->LEFT_BRACKET() != nullptr;
    if (scopes_.isLocal(each->NAME()))
      reading_.refuse(Code::Procedure, each,
                      "there are two parameters " + reading_.quoted(each->NAME()));
    if (isArray && each->start != each->NAME()->getSymbol())
      reading_.refuse(Code::Procedure, each, "an array is always passed by reference",
                      "leave out " + reading_.quoted(each->start));
    const Passing ofInteger = each->RES() ? Passing::Result : Passing::Value;
    procedure.parameters.push_back(
        {scopes_.bind(each->NAME(), isArray), isArray ? Passing::Array : ofInteger});
  }
  for (auto* each : context->promise()) addClause(each, each->expression(), &procedure);
  Syntax::CommandContext* whole = context->command();
  noteBounds(whole);
  auto* block = whole->exception ? nullptr : exactly<Syntax::BlockContext>(whole);
  const std::vector<Syntax::CommandContext*> parts =
      block ? block->sequence()->command() : std::vector{whole};
  Contexts rest = parts;
  for (; !rest.empty() && !rest.front()->exception; rest = rest.subspan(1)) {
    auto* contract = asClause(rest.front());
    if (!contract) break;
    addClause(contract, contract->expression(), &procedure);
  }
  const Position end = reading_.positionOf(whole->stop);
  Commands commands;
  inProcedure_ = true;
  append(rest, end, commands);
  inProcedure_ = false;
  scopes_.dropBindingsAfter(0);
  writtenProcedures_[signature.index] = scopeOf(commands, end, end);
  const CommandPtr core = withoutForms(writtenProcedures_[signature.index]);
  procedure.body = spanning(core, core->position, end);
  reading_.program.procedures[signature.index] = std::move(procedure);
}

// The brace that is supplied for a `then` or an `else` stands at that word, which is the `if`'s.
void TreeBuilder::noteBounds(Syntax::CommandContext* context) {
  if (context->exception) return;
  const Token& first = reading_.tokens[context->start->getTokenIndex()];
  const Token& last = reading_.tokens[context->stop->getTokenIndex()];
  std::vector<CommandBound>& bounds = reading_.program.bounds;
  if (!first.supplied) bounds.push_back({reading_.source.positionOf(first.span.begin), true});
  if (!last.supplied) bounds.push_back({reading_.source.positionOf(last.span.end), false});
}

void TreeBuilder::deeper(std::size_t levels, antlr4::ParserRuleContext* context) {
  depth_ += levels;
  if (depth_ > depthLimit)
    refuseDepth(reading_.spanOf(context->start), "commands are nested", reading_.diagnostics);
}

// Blocks add to their parent's list, so that nested ones are not copied at every level.
void TreeBuilder::append(Syntax::CommandContext* context, Commands& commands) {
  const Position position = reading_.positionOf(context);
  if (context->exception) return commands.push_back(makeCommand(Skip{}, position));
  const Position end = reading_.positionOf(context->stop);
  if (auto* c = exactly<Syntax::BlockContext>(context)) {
    const std::size_t before = commands.size();
    append(c->sequence()->command(), end, commands);
    if (commands.size() == before) commands.push_back(makeCommand(Skip{}, position, end));
    const auto inside = std::span(commands).subspan(before);
    const auto first =
        std::ranges::find_if(inside, [](const CommandPtr& each) { return !assertionOf(*each); });
    if (inside.end() - first > 1)
      reading_.program.blocks.emplace((*first)->position, commands.back()->position);
  } else if (auto* c = exactly<Syntax::InputContext>(context)) {
    simple_.input(c, commands);
  } else if (auto* c = exactly<Syntax::DeclarationContext>(context)) {
    // It is a whole body, so a local array would be of no use.
    if (kindOf(c->keyword) != Kind::ARRAY) return append(Contexts(&context, 1), end, commands);
    declareGlobals(c, commands);
  } else if (const CommandPtr command = simple(context)) {
    commands.push_back(spanning(command, command->written ? position : command->position, end));
  } else {
    deeper(1, context);
    commands.push_back(spanning(compound(context), position, end));
    --depth_;
  }
}

// Null if the command has a body.
CommandPtr TreeBuilder::simple(Syntax::CommandContext* context) {
  const auto make = [&](decltype(Command::node) node) {
    return makeCommand(std::move(node), reading_.positionOf(context));
  };
  if (auto* c = exactly<Syntax::AssignContext>(context)) return simple_.assignment(c);
  if (auto* c = exactly<Syntax::PrefixedContext>(context))
    return simple_.stepByOne(c->target(), c->sign);
  if (auto* c = exactly<Syntax::PrintContext>(context)) return simple_.print(c);
  if (auto* c = exactly<Syntax::JumpContext>(context)) return jump(c);
  if (auto* c = exactly<Syntax::InvokeContext>(context))
    return make(Invoke{expressions_.call(c->call())});
  if (auto* c = exactly<Syntax::AssertionContext>(context)) {
    return make(Assert{expressions_.condition(c->expression()), kindOf(c->keyword) == Kind::ASSUME
                                                                    ? Assert::Role::Assumed
                                                                    : Assert::Role::Asserted});
  }
  if (auto* c = exactly<Syntax::GiveBackContext>(context)) {
    if (!inProcedure_)
      reading_.refuse(Code::Jump, c->start,
                      reading_.quoted(c->start) + " is outside every procedure",
                      "to end the program, write `halt`");
    if (c->expression()) return make(Return{expressions_.arith(c->expression())});
    return writtenAs(make(Return{makeArith(Number{0}, reading_.positionOf(c))}),
                     {Form::Shape::Simple, {Form::Keyword{"return"}}});
  }
  if (auto* c = exactly<Syntax::ContractContext>(context)) {
    if (!asClause(c)) {
      hasAssertions_ = true;
      return makeAssertion(expressions_.clause(c, c->expression()).predicate,
                           reading_.positionOf(c));
    }
    reading_.refuse(Code::MisplacedSpecification, c->keyword,
                    reading_.quoted(c->keyword) + " must come before the first command",
                    "to state a fact here, write `assert`");
  } else if (auto* c = exactly<Syntax::ProcedureContext>(context)) {
    reading_.refuse(Code::Procedure, c->start, "a procedure must be defined at top level");
  } else if (!exactly<Syntax::SkipContext>(context)) {
    return nullptr;
  }
  return make(Skip{});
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

// A declaration reaches to the end of its block.
void TreeBuilder::append(Contexts contexts, Position end, Commands& commands) {
  for (std::size_t index = 0; index < contexts.size(); ++index) {
    noteBounds(contexts[index]);
    auto* declaration = exactly<Syntax::DeclarationContext>(contexts[index]);
    if (!declaration || declaration->exception) {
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
  for (auto* declarator : context->declarator()) {
    if (CommandPtr assignment =
            simple_.assignGlobal(simple_.declared(context, declarator, form.pieces)))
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
  for (auto* declarator : declarators) {
    Declared declared = simple_.declared(context, declarator, pieces);
    const Variable x = scopes_.bind(declared.name, declared.array.has_value());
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
