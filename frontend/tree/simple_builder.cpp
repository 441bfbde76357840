#include "frontend/tree/simple_builder.h"

#include "lang/core_syntax.h"
#include "lang/printer.h"
#include "lang/suggestion.h"

namespace imp {
namespace {

void addPieces(Form::Pieces& pieces, const Form::Pieces& more) {
  pieces.insert(pieces.end(), more.begin(), more.end());
}

Form::Pieces piecesOf(const Target& target) {
  if (!target.index) return {target.variable};
  return wordsOf(Element{target.variable, target.index});
}

bool assigns(const antlr4::Token* sign) {
  return kindOf(sign) == Kind::ASSIGN || kindOf(sign) == Kind::EQUAL;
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
  if (!assigns(context->sign) || targets.size() != values.size()) {
    reading_.refuse(Code::Syntax, context->sign,
                    "there must be as many values as variables, with `:=` between them",
                    "write `a, b := 1, 2`");
    return makeCommand(Skip{}, reading_.positionOf(context));
  }
  // The definition nests a local for each value and each index, so a long list can exceed the depth
  // limit.
  if (2 * targets.size() > depthLimit)
    reading_.refuseDepth(context->sign, "the values of this assignment are nested");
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
  const bool isPlain = assigns(sign);
  if (isPlain && target->start == target->stop) {
    if (auto array = expressions_.arrayValue(value)) {
      return makeCommand(AssignArray{scopes_.use(target->NAME(), Scopes::Use::WholeArrayAssigned),
                                     std::move(*array)},
                         position);
    }
    if (expressions_.builtInOf(value) == "read")
      return makeCommand(Input{scopes_.use(target->NAME(), Scopes::Use::Assigned)}, position);
  }
  auto* infix = exactly<Syntax::InfixContext>(value);
  if (infix && kindOf(infix->op) == Kind::EQUAL && reading_.quoted(sign) == "`=`" &&
      reading_.quoted(infix->op) == "`=`") {
    reading_.noteAmbiguity(infix->op, "this `=` is taken to compare; in C, assignments chain",
                           R"(commands."<x> = <y> = <e>" = "<y> := <e>; <x> := <y>")");
  }
  const Target place = expressions_.target(target);
  const ArithPtr operand = expressions_.arith(value);
  const bool isTruth = expressions_.isTruth(value);
  Scopes::Facts& facts = scopes_.factsOf(reading_.textOf(target->start));
  facts.isTruth = isTruth || facts.isDeclaredTruth;
  if (isPlain) return definitionsAt(target).assignment(place, operand);
  const std::string symbol = reading_.textOf(sign);
  const auto op = static_cast<Operator>(std::string_view("+-*/%").find(symbol.front()));
  return simpleForm(definitionsAt(target).compound(place, op, operand, reading_.positionOf(sign)),
                    piecesOf(place), {" ", op, "= ", operand});
}

CommandPtr SimpleBuilder::stepByOne(Syntax::TargetContext* target, antlr4::Token* sign) {
  const Target place = expressions_.target(target);
  const Operator op = kindOf(sign) == Kind::INCREMENT ? Operator::Add : Operator::Subtract;
  const Position position = reading_.positionOf(sign);
  return simpleForm(
      definitionsAt(target).compound(place, op, makeArith(Number{1}, position), position),
      piecesOf(place), {op, op});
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
  bool hasWords = false;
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
    } else if (const CommandPtr word = printTruth(item, endsLine)) {
      commands.push_back(word);
      hasWords = true;
    } else {
      if (!commands.empty() && as<Print>(*commands.back()))
        reading_.noteAmbiguity(
            item,
            "these values are written with nothing between them; some courses give each a line",
            R"-(commands."write(<a>, <e>)" = "print <a>; print <e>")-");
      const ArithPtr value = expressions_.arith(item);
      pieces.emplace_back(value);
      commands.push_back(makeCommand(Print{value, endsLine}, position));
    }
  }
  if (hasWords) return makeSequence(commands);
  if (commands.size() == 1 && !as<Sequence>(*commands.front()) &&
      (isPut || as<Print>(*commands.front())))
    return commands.front();
  return simpleForm(makeSequence(commands), pieces);
}

// If the dialect prints booleans as words, builds `print b` as `if b then print "true" else print
// "false"`. Otherwise returns null.
CommandPtr SimpleBuilder::printTruth(Expression* item, bool endsLine) {
  if (!expressions_.isTruth(item)) return nullptr;
  const std::string& style = reading_.conventions.booleans;
  if (style == "numbers") {
    reading_.noteAmbiguity(item,
                           "a condition is printed as 1 or 0; some courses print `true` or `false`",
                           R"(booleans = "numbers", "words" or "capitals")");
    return nullptr;
  }
  const Position position = reading_.positionOf(item);
  const auto word = [&](const char* small, const char* capitals) {
    return makeCommand(
        PutText{std::string(style == "words" ? small : capitals) + (endsLine ? "\n" : "")},
        position);
  };
  return makeCommand(If{expressions_.condition(item), word("true", "TRUE"), word("false", "FALSE")},
                     position);
}

// array a[first .. last]  =  array a[last - first + 1], where a[i] then means a[i - first].
ArrayValue SimpleBuilder::arrayBetween(Expression* first, Expression* last, Scopes::Facts& facts) {
  if (!last) return {expressions_.arith(first)};
  facts.lowerBound = expressions_.arith(first);
  if (facts.lowerBound->hasEffects)
    reading_.refuse(Code::Array, first, "the lower bound of an array must be a constant");
  const Position position = reading_.positionOf(last);
  const ArithPtr end = makeArith(
      Operation{Operator::Add, expressions_.arith(last), makeArith(Number{1}, position)}, position);
  return {offsetFrom(facts.lowerBound, end)};
}

// In `array a, b[n]`, the size applies to both arrays.
Declared SimpleBuilder::declared(Syntax::DeclarationContext* context,
                                 std::span<Syntax::DeclaratorContext* const> rest,
                                 Form::Pieces& pieces) {
  Syntax::DeclaratorContext* declarator = rest.front();
  const Kind keyword = kindOf(context->keyword);
  Declared result{declarator->NAME()};
  Expression* value = declarator->value;
  while (keyword == Kind::ARRAY && rest.size() > 1 && !value && !rest.front()->size)
    rest = rest.subspan(1);
  Expression* size = rest.front()->size;
  result.facts = {{},
                  keyword == Kind::BOOL || (value && expressions_.isTruth(value)),
                  keyword == Kind::BOOL,
                  keyword == Kind::CONST};
  if (pieces.empty())
    pieces.emplace_back(
        Form::Keyword{keyword == Kind::CONST ? "var" : reading_.textOf(context->keyword)});
  pieces.emplace_back((pieces.size() > 1 ? ", " : " ") + reading_.textOf(result.name));
  if (size) {
    result.array = arrayBetween(size, rest.front()->last, result.facts);
    addPieces(pieces, {"[", result.array->size, "]"});
  } else if (value && keyword == Kind::CONST && exactly<Syntax::TextContext>(value)) {
    result.facts.text = expressions_.text(value);
  } else if (value) {
    result.array = expressions_.arrayValue(value);
    if (!result.array) result.value = expressions_.arith(value);
    pieces.emplace_back(" := ");
    pieces.push_back(result.array ? Form::Piece(*result.array) : result.value);
  }
  if ((size && value) || (keyword == Kind::ARRAY && !result.array)) {
    reading_.refuse(Code::Array, declarator,
                    "an array is declared with either its size or its elements",
                    "write `array a[n]` or `array a := [1, 2]`");
  }
  return result;
}

CommandPtr SimpleBuilder::assignGlobal(const Declared& declared) {
  const Position position = reading_.positionOf(declared.name);
  const std::string name = reading_.textOf(declared.name);
  if (declared.facts.lowerBound && scopes_.isUsedGlobal(name))
    reading_.refuse(Code::Array, declared.name,
                    "an array with a lower bound must be declared once, before it is used");
  scopes_.factsOf(name) = {};
  const Variable x = scopes_.use(
      declared.name, declared.array ? Scopes::Use::WholeArrayAssigned : Scopes::Use::Assigned);
  scopes_.factsOf(name) = declared.facts;
  if (declared.array) return makeCommand(AssignArray{x, *declared.array}, position);
  if (declared.value) return makeCommand(Assign{x, declared.value}, position);
  reading_.program.declared.push_back(x);
  return nullptr;
}

}  // namespace imp
