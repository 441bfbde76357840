#include "frontend/tree_builder.h"

#include "frontend/characters.h"
#include "frontend/layout.h"
#include "lang/suggestion.h"

namespace imp {
namespace {

using Grammar = TreeBuilder::Grammar;

Kind kindOf(const antlr4::Token* token) { return static_cast<Kind>(token->getType()); }

// Cheaper than dynamic_cast, and enough: no context class has subclasses.
template <class Context>
Context* exactly(antlr4::ParserRuleContext* context) {
  return &typeid(*context) == &typeid(Context) ? static_cast<Context*>(context) : nullptr;
}

std::optional<Operator> operatorOf(Kind kind) {
  switch (kind) {
    case Kind::PLUS: return Operator::Add;
    case Kind::MINUS: return Operator::Subtract;
    case Kind::TIMES: return Operator::Multiply;
    case Kind::DIVIDE: return Operator::Divide;
    case Kind::REMAINDER: return Operator::Remainder;
    default: return std::nullopt;
  }
}

std::optional<Relation> relationOf(Kind kind) {
  switch (kind) {
    case Kind::EQUAL: return Relation::Equal;
    case Kind::NOT_EQUAL: return Relation::NotEqual;
    case Kind::LESS: return Relation::Less;
    case Kind::LESS_EQUAL: return Relation::LessEqual;
    case Kind::GREATER: return Relation::Greater;
    case Kind::GREATER_EQUAL: return Relation::GreaterEqual;
    default: return std::nullopt;
  }
}

}  // namespace

Span TreeBuilder::spanOf(antlr4::ParserRuleContext* context) const {
  return {tokenOf(context->start).span.begin, tokenOf(context->stop).span.end};
}

Position TreeBuilder::positionOf(const antlr4::Token* token) const {
  return source_.positionOf(tokenOf(token).span.begin);
}

Variable TreeBuilder::variable(antlr4::tree::TerminalNode* name) {
  return program_.names.intern(canonicalName(source_[tokenOf(name->getSymbol()).span]));
}

void TreeBuilder::addTopLevel(Grammar::CommandContext* context) {
  if (context->exception) return;
  if (auto* declaration = exactly<Grammar::DeclarationContext>(context)) {
    for (auto* name : declaration->names()->NAME()) program_.declared.push_back(variable(name));
  } else if (auto* contract = exactly<Grammar::ContractContext>(context);
             contract && topLevel_.empty()) {
    addContract(contract);
  } else {
    append(context, topLevel_);
  }
}

void TreeBuilder::addContract(Grammar::ContractContext* context) {
  auto& clauses =
      kindOf(context->keyword) == Kind::REQUIRES ? program_.preconditions : program_.postconditions;
  clauses.push_back(clause(context, context->expression()));
}

void TreeBuilder::deeper(std::size_t levels, antlr4::ParserRuleContext* context) {
  depth_ += levels;
  if (depth_ > depthLimit) {
    refuseDepth(tokenOf(context->start).span, "commands are nested", diagnostics_);
  }
}

// Blocks add to their parent's list, so that nested ones are not copied at every level.
void TreeBuilder::append(Grammar::CommandContext* context, Commands& commands) {
  const Position position = positionOf(context->start);
  const auto add = [&](decltype(Command::node) node) {
    commands.push_back(makeCommand(std::move(node), position, positionOf(context->stop)));
  };
  if (context->exception) {
    commands.push_back(makeCommand(Skip{}, position));
  } else if (auto* c = exactly<Grammar::AssignContext>(context)) {
    const Variable target = variable(c->NAME());
    if (auto* value = c->expression()) {
      add(Assign{target, arith(value)});
    } else {
      add(Input{target});
    }
  } else if (auto* c = exactly<Grammar::BlockContext>(context)) {
    const std::size_t before = commands.size();
    append(c->sequence()->command(), positionOf(c->stop), commands);
    if (commands.size() == before) add(Skip{});
  } else if (auto* c = exactly<Grammar::InputContext>(context)) {
    bool isFirst = true;
    for (auto* name : c->names()->NAME()) {
      const Position place =
          std::exchange(isFirst, false) ? position : positionOf(name->getSymbol());
      commands.push_back(makeCommand(Input{variable(name)}, place, place));
    }
  } else if (auto* c = exactly<Grammar::PrintContext>(context)) {
    add(Print{arith(c->expression())});
  } else if (auto* c = exactly<Grammar::AssertionContext>(context)) {
    add(Assert{condition(c->expression())});
  } else if (auto* c = exactly<Grammar::ContractContext>(context)) {
    const Span span = tokenOf(c->keyword).span;
    diagnostics_.report({Code::MisplacedSpecification, span,
                         source_.quote(span) + " must come before the first command",
                         "to state a fact here, write `assert`"});
  } else if (exactly<Grammar::SkipContext>(context) ||
             exactly<Grammar::DeclarationContext>(context)) {
    add(Skip{});
  } else {
    deeper(1, context);
    add(compound(context));
    --depth_;
  }
}

// In an inner block, `int x` is `newvar x := 0` for the rest of it.
void TreeBuilder::append(std::span<Grammar::CommandContext* const> contexts, Position end,
                         Commands& commands) {
  for (std::size_t index = 0; index < contexts.size(); ++index) {
    auto* declaration = exactly<Grammar::DeclarationContext>(contexts[index]);
    if (!declaration || declaration->exception) {
      append(contexts[index], commands);
      continue;
    }
    const auto names = declaration->names()->NAME();
    const Position position = positionOf(declaration->start);
    deeper(names.size(), declaration);
    Commands rest;
    append(contexts.subspan(index + 1), end, rest);
    depth_ -= names.size();
    CommandPtr inner = scope(rest, position, end);
    for (auto name = names.rbegin(); name != names.rend(); ++name) {
      inner = makeCommand(NewVar{variable(*name), makeArith(Number{0}, position), inner}, position,
                          end);
    }
    commands.push_back(inner);
    return;
  }
}

CommandPtr TreeBuilder::scope(const Commands& commands, Position position, Position end) const {
  if (commands.empty()) return makeCommand(Skip{}, position, end);
  const CommandPtr whole = makeSequence(commands);
  return makeCommand(whole->node, whole->position, end);
}

CommandPtr TreeBuilder::body(Grammar::CommandContext* owner, Grammar::CommandContext* context) {
  Commands commands;
  append(context, commands);
  const std::size_t last = context->stop->getTokenIndex();
  if (!context->exception) {
    checkLayout(tokens_, owner->start->getTokenIndex(), context->start->getTokenIndex(), last,
                source_, diagnostics_);
  }
  return scope(commands, positionOf(context->start), positionOf(context->stop));
}

decltype(Command::node) TreeBuilder::compound(Grammar::CommandContext* context) {
  if (auto* c = exactly<Grammar::ConditionalContext>(context)) {
    const auto branches = c->command();
    return If{condition(c->expression()), body(c, branches[0]),
              branches.size() > 1 ? body(c, branches[1]) : makeCommand(Skip{}),
              c->ELSE() ? positionOf(c->ELSE()->getSymbol()) : Position{}};
  }
  if (auto* c = exactly<Grammar::LoopContext>(context)) {
    While loop{condition(c->expression()), nullptr, {}, nullptr};
    for (auto* each : c->invariant()) loop.invariants.push_back(clause(each, each->expression()));
    if (auto* decreases = c->decreases()) {
      inSpecification_ = true;
      loop.decreases = arith(decreases->expression());
      inSpecification_ = false;
    }
    loop.body = body(c, c->command());
    return loop;
  }
  if (auto* c = exactly<Grammar::NewVarContext>(context)) {
    return NewVar{variable(c->NAME()), arith(c->expression()), body(c, c->command())};
  }
  auto* c = static_cast<Grammar::RepeatContext*>(context);
  const Position until = positionOf(c->UNTIL()->getSymbol());
  Commands commands;
  append(c->sequence()->command(), until, commands);
  return Repeat{scope(commands, positionOf(c->start), until), condition(c->expression())};
}

Clause TreeBuilder::clause(antlr4::ParserRuleContext* context, Expression* predicate) {
  inSpecification_ = true;
  Clause result{formula<Predicate>(predicate), positionOf(context->start)};
  inSpecification_ = false;
  return result;
}

TreeBuilder::Expression* TreeBuilder::unbracketed(Expression* context, std::size_t depth) {
  if (depth > depthLimit) {
    refuseDepth(tokenOf(context->start).span, "operators are chained", diagnostics_);
  }
  while (auto* bracketed = exactly<Grammar::BracketedContext>(context)) {
    context = bracketed->expression();
  }
  return context;
}

ArithPtr TreeBuilder::arith(Expression* context, std::size_t depth) {
  context = unbracketed(context, depth);
  const Position position = positionOf(context->start);
  if (exactly<Grammar::NumberContext>(context)) {
    return makeArith(Number{mpz_class(canonicalName(source_[spanOf(context)]), 10)}, position);
  }
  if (auto* a = exactly<Grammar::VariableContext>(context)) {
    return makeArith(variable(a->NAME()), position);
  }
  if (auto* a = exactly<Grammar::OldContext>(context)) {
    if (!inSpecification_) rejectSpecification(a->start);
    return makeArith(program_.names.old(variable(a->NAME())), position);
  }
  if (auto* a = exactly<Grammar::PrefixContext>(context); a && kindOf(a->op) == Kind::MINUS) {
    return makeArith(Negation{arith(a->expression(), depth + 1)}, position);
  }
  if (auto* a = exactly<Grammar::InfixContext>(context)) {
    if (const auto op = operatorOf(kindOf(a->op))) {
      return makeArith(
          Operation{*op, arith(a->expression(0), depth + 1), arith(a->expression(1), depth + 1)},
          positionOf(a->op));
    }
  }
  rejectAsInteger(context);
  return makeArith(Number{0});
}

template <class Formula>
std::shared_ptr<const Formula> TreeBuilder::formula(Expression* context, std::size_t depth) {
  context = unbracketed(context, depth);
  Formula result{Truth{true}, positionOf(context->start)};
  auto* prefix = exactly<Grammar::PrefixContext>(context);
  auto* infix = exactly<Grammar::InfixContext>(context);
  if (auto* b = exactly<Grammar::TruthContext>(context)) {
    result.node = Truth{kindOf(b->value) == Kind::TRUE};
  } else if (prefix && kindOf(prefix->op) == Kind::NOT) {
    result.node = NotOf<Formula>{formula<Formula>(prefix->expression(), depth + 1)};
  } else if (infix && !operatorOf(kindOf(infix->op))) {
    result = {infixFormula<Formula>(infix, depth), positionOf(infix->op)};
  } else if (auto* p = exactly<Grammar::QuantifiedContext>(context)) {
    if constexpr (std::is_same_v<Formula, Predicate>) {
      const auto quantifier =
          kindOf(p->op) == Kind::FORALL ? Quantifier::Forall : Quantifier::Exists;
      const auto names = p->names()->NAME();
      PredicatePtr inner = formula<Predicate>(p->expression(), depth + names.size());
      for (auto name = names.rbegin(); name != names.rend(); ++name) {
        inner = makePredicate(Quantified{quantifier, variable(*name), inner}, result.position);
      }
      return inner;
    }
    rejectSpecification(p->op);
  } else {
    rejectAsCondition(context);
  }
  return std::make_shared<const Formula>(std::move(result));
}

template <class Formula>
decltype(Formula::node) TreeBuilder::infixFormula(Grammar::InfixContext* context,
                                                  std::size_t depth) {
  Expression* left = context->expression(0);
  Expression* right = context->expression(1);
  const Kind kind = kindOf(context->op);
  if (const auto relation = relationOf(kind)) {
    auto* inner = exactly<Grammar::InfixContext>(left);
    if (!inner || !relationOf(kindOf(inner->op)))
      return Comparison{*relation, arith(left), arith(right)};
    diagnostics_.report(
        {Code::ChainedComparison, tokenOf(context->op).span, "comparisons do not chain",
         source_[tokenOf(inner->op).span] == U"="
             ? "join them with `and`; an assignment cannot stand inside an expression"
             : "join them with `and`: `a < b and b < c`"});
    return Truth{true};
  }
  if (kind != Kind::IMPLIES) {
    return JunctionOf<Formula>{kind == Kind::AND ? Junctor::And : Junctor::Or,
                               formula<Formula>(left, depth + 1),
                               formula<Formula>(right, depth + 1)};
  }
  if constexpr (std::is_same_v<Formula, Predicate>) {
    return Implication{formula<Formula>(left, depth + 1), formula<Formula>(right, depth + 1)};
  }
  rejectSpecification(context->op);
  return Truth{true};
}

void TreeBuilder::rejectAsInteger(Expression* context) {
  const Span span = spanOf(context);
  diagnostics_.report({Code::BooleanAsInteger, span,
                       "expected an integer, but " + source_.quote(span) + " is a boolean",
                       "variables hold only integers: `if … then x := 1 else x := 0`"});
}

void TreeBuilder::rejectAsCondition(Expression* context) {
  const Span span = spanOf(context);
  const std::string quoted = source_.quote(span);
  const std::string text = quoted.substr(1, quoted.size() - 2);
  auto truth = closestWord(text, {"true", "false"});
  if (text == "tt" || text == "ff") truth = text == "tt" ? "true" : "false";
  diagnostics_.report({Code::IntegerAsCondition, span,
                       "expected a condition, but " + quoted + " is an integer",
                       truth ? "did you mean `" + *truth + "`?"
                             : "compare it: " + quoted.substr(0, quoted.size() - 1) + " != 0`"});
}

void TreeBuilder::rejectSpecification(antlr4::Token* token) {
  const Span span = tokenOf(token).span;
  diagnostics_.report({Code::MisplacedSpecification, span,
                       source_.quote(span) + " belongs in a specification, not in a command",
                       "use it after `requires`, `ensures` or `invariant`"});
}

}  // namespace imp
