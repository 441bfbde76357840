#include "frontend/tree/simple_builder.h"

#include "lang/printer.h"
#include "lang/suggestion.h"

namespace imp {
namespace {

void addPieces(Form::Pieces& pieces, const Form::Pieces& more) {
  pieces.insert(pieces.end(), more.begin(), more.end());
}

Form::Pieces piecesOf(const Target& target) {
  if (!target.index) return {target.variable};
  return {target.variable, "[", target.index, "]"};
}

CommandPtr simpleForm(const CommandPtr& meaning, Form::Pieces pieces,
                      const Form::Pieces& more = {}) {
  addPieces(pieces, more);
  return writtenAs(meaning, {Form::Shape::Simple, std::move(pieces)});
}

}  // namespace

Definitions SimpleBuilder::definitionsAt(antlr4::ParserRuleContext* context) {
  return {[this](const std::string& purpose) { return scopes_.hidden(purpose); },
          reading_.positionOf(context)};
}

CommandPtr SimpleBuilder::assignment(Syntax::AssignContext* context) {
  const std::vector<Syntax::TargetContext*> targets = context->targets()->target();
  auto* list = context->expressions();
  const std::vector<Expression*> values = list ? list->expression() : std::vector<Expression*>{};
  if (targets.size() == 1 && values.size() <= 1) {
    return list ? single(targets.front(), context->sign, values.front())
                : stepByOne(targets.front(), context->sign);
  }
  if (kindOf(context->sign) != Kind::ASSIGN || targets.size() != values.size()) {
    reading_.refuse(Code::Syntax, context->sign,
                    "there must be as many values as variables, with `:=` between them",
                    "write `a, b := 1, 2`");
    return makeCommand(Skip{}, reading_.positionOf(context));
  }
  // Each value, and each index, is a local around the assignments.
  if (2 * targets.size() > depthLimit)
    refuseDepth(reading_.spanOf(context->sign), "the values of this assignment are nested",
                reading_.diagnostics);
  std::vector<Target> places;
  std::vector<ArithPtr> results;
  Form::Pieces pieces;
  for (auto* target : targets) {
    if (!pieces.empty()) pieces.emplace_back(", ");
    addPieces(pieces, piecesOf(places.emplace_back(expressions_.target(target))));
  }
  for (Expression* value : values) {
    pieces.emplace_back(results.empty() ? " := " : ", ");
    pieces.emplace_back(results.emplace_back(expressions_.arith(value)));
  }
  return simpleForm(definitionsAt(context).parallel(places, results), pieces);
}

CommandPtr SimpleBuilder::single(Syntax::TargetContext* target, antlr4::Token* sign,
                                 Expression* value) {
  const Position position = reading_.positionOf(target);
  const bool isPlain = kindOf(sign) == Kind::ASSIGN;
  if (isPlain && target->start == target->stop) {
    if (auto array = expressions_.arrayValue(value)) {
      return makeCommand(AssignArray{scopes_.use(target->NAME(), Scopes::Use::WholeArrayAssigned),
                                     std::move(*array)},
                         position);
    }
    if (exactly<Syntax::ReadContext>(value))
      return makeCommand(Input{scopes_.use(target->NAME(), Scopes::Use::Assigned)}, position);
  }
  auto* infix = exactly<Syntax::InfixContext>(value);
  if (infix && kindOf(infix->op) == Kind::EQUAL && reading_.textOf(sign) == "=" &&
      reading_.textOf(infix->op) == "=") {
    reading_.refuse(Code::ChainedComparison, infix->op, "assignments do not chain",
                    "write a command for each; to store a comparison, put it in brackets");
  }
  const Target place = expressions_.target(target);
  const ArithPtr operand = expressions_.arith(value);
  if (isPlain) return definitionsAt(target).assignment(place, operand);
  const std::string symbol = reading_.textOf(sign);
  const auto op = static_cast<Operator>(std::string_view("+-*/%").find(symbol.front()));
  return simpleForm(definitionsAt(target).compound(place, op, operand, reading_.positionOf(sign)),
                    piecesOf(place), {" " + symbol + " ", operand});
}

CommandPtr SimpleBuilder::stepByOne(Syntax::TargetContext* target, antlr4::Token* sign) {
  const Target place = expressions_.target(target);
  const bool isUp = kindOf(sign) == Kind::INCREMENT;
  const Position position = reading_.positionOf(sign);
  return simpleForm(definitionsAt(target).compound(place, isUp ? Operator::Add : Operator::Subtract,
                                                   makeArith(Number{1}, position), position),
                    piecesOf(place), {isUp ? "++" : "--"});
}

void SimpleBuilder::input(Syntax::InputContext* context, Commands& commands) {
  const bool isHavoc = kindOf(context->keyword) == Kind::HAVOC;
  bool isFirst = true;
  for (auto* each : context->targets()->target()) {
    const Target target = expressions_.target(each);
    const Position place =
        std::exchange(isFirst, false) ? reading_.positionOf(context) : target.position;
    const CommandPtr command =
        target.index
            ? makeCommand(AssignElement{target.variable, target.index, makeArith(Read{}, place)},
                          place, place)
            : makeCommand(Input{target.variable}, place, place);
    commands.push_back(isHavoc || target.index
                           ? simpleForm(command, {Form::Keyword{isHavoc ? "havoc" : "input"}, " "},
                                        piecesOf(target))
                           : command);
  }
}

// print a, b  =  put a; print b.   print "t"  =  put "t\n", unless t ends a line.
CommandPtr SimpleBuilder::print(Syntax::PrintContext* context) {
  const Position position = reading_.positionOf(context);
  const bool isPut = kindOf(context->keyword) == Kind::PUT;
  std::vector<Expression*> items = context->expressions()->expression();
  if (auto* bracketed = exactly<Syntax::BracketedContext>(items.front());
      bracketed && items.size() == 1) {
    items = bracketed->expression();
  }
  Commands commands;
  Form::Pieces pieces{Form::Keyword{isPut ? "put" : "print"}};
  for (Expression* item : items) {
    const bool endsLine = !isPut && item == items.back();
    pieces.emplace_back(commands.empty() ? " " : ", ");
    if (const std::optional<std::string> text = expressions_.text(item)) {
      pieces.emplace_back(quotedText(*text));
      commands.push_back(
          makeCommand(PutText{*text + (endsLine && !text->ends_with('\n') ? "\n" : "")}, position));
    } else if (auto* name = item->getToken(Syntax::NAME, 0);
               name && item->start == item->stop && scopes_.isArray(reading_.textOf(name))) {
      const Variable array = scopes_.use(name, Scopes::Use::Array);
      pieces.emplace_back(array);
      commands.push_back(definitionsAt(item).listing(array, endsLine ? "\n" : ""));
    } else {
      const ArithPtr value = expressions_.arith(item);
      pieces.emplace_back(value);
      commands.push_back(makeCommand(Print{value, endsLine}, position));
    }
  }
  if (commands.size() == 1 && !as<Sequence>(*commands.front()) &&
      (isPut || as<Print>(*commands.front())))
    return commands.front();
  return simpleForm(makeSequence(commands), pieces);
}

Declared SimpleBuilder::declared(Syntax::DeclarationContext* context,
                                 Syntax::DeclaratorContext* declarator, Form::Pieces& pieces) {
  Declared result{declarator->target()->NAME()};
  Expression* size = declarator->target()->expression();
  Expression* value = declarator->expression();
  if (pieces.empty()) {
    const std::string keyword = lowerCase(reading_.textOf(context->keyword));
    pieces.emplace_back(Form::Keyword{keyword == "let" ? "var" : keyword});
  }
  pieces.emplace_back((pieces.size() > 1 ? ", " : " ") + reading_.textOf(result.name));
  if (size) {
    result.array = ArrayValue{expressions_.arith(size)};
    addPieces(pieces, {"[", result.array->size, "]"});
  } else if (value) {
    result.array = expressions_.arrayValue(value);
    if (!result.array) result.value = expressions_.arith(value);
    pieces.emplace_back(" := ");
    pieces.push_back(result.array ? Form::Piece(*result.array) : result.value);
  }
  if ((size && value) || (kindOf(context->keyword) == Kind::ARRAY && !result.array)) {
    reading_.refuse(Code::Array, declarator,
                    "an array is declared with either its size or its elements",
                    "write `array a[n]` or `array a := [1, 2]`");
  }
  return result;
}

CommandPtr SimpleBuilder::assignGlobal(const Declared& declared) {
  const Position position = reading_.positionOf(declared.name);
  if (declared.array)
    return makeCommand(
        AssignArray{scopes_.use(declared.name, Scopes::Use::WholeArrayAssigned), *declared.array},
        position);
  const Variable x = scopes_.use(declared.name, Scopes::Use::Assigned);
  if (declared.value) return makeCommand(Assign{x, declared.value}, position);
  reading_.program.declared.push_back(x);
  return nullptr;
}

}  // namespace imp
