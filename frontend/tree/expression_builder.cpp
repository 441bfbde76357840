#include "frontend/tree/expression_builder.h"

#include "lang/printer.h"
#include "lang/suggestion.h"
#include "lang/variables.h"

namespace imp {
namespace {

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

// Whether the outermost operator gives a condition. The caller has removed any brackets.
bool isConditionShaped(Expression* context) {
  return match(
      alternativeOf(context), [](Syntax::PrefixContext* b) { return kindOf(b->op) == Kind::NOT; },
      [](Syntax::InfixContext* b) { return !operatorOf(kindOf(b->op)); },
      [](OneOf<Syntax::TruthContext, Syntax::QuantifiedContext> auto*) { return true; },
      [](OneOf<Syntax::NumberContext, Syntax::VariableContext, Syntax::CalledContext,
               Syntax::ChoiceContext, Syntax::TextContext, Syntax::ListContext,
               Syntax::BracketedContext> auto*) { return false; });
}

// Counts one more level of nesting during its lifetime. Integer expressions and conditions each
// check their own depth against the limit, and this guard bounds their combined depth.
class Nested {
 public:
  Nested(std::size_t& nesting, const TreeContext& reading, Expression* context)
      : nesting_(nesting) {
    if (++nesting_ > (2 * depthLimit) + 2)
      reading.refuseDepth(context->start, "operators are chained");
  }
  Nested(const Nested&) = delete;
  Nested& operator=(const Nested&) = delete;
  ~Nested() { --nesting_; }

 private:
  std::size_t& nesting_;
};

}  // namespace

std::optional<Operator> operatorOf(Kind kind) {
  switch (kind) {
    case Kind::PLUS: return Operator::Add;
    case Kind::MINUS: return Operator::Subtract;
    case Kind::TIMES: return Operator::Multiply;
    case Kind::DIVIDE: return Operator::Divide;
    case Kind::REMAINDER: return Operator::Remainder;
    case Kind::POWER: return Operator::Power;
    default: return std::nullopt;
  }
}

ArithPtr offsetFrom(const ArithPtr& lowerBound, const ArithPtr& index) {
  const auto* numeral = lowerBound ? as<Number>(*lowerBound) : nullptr;
  if (!lowerBound || (numeral && numeral->value == 0)) return index;
  return makeArith(Operation{Operator::Subtract, index, lowerBound}, index->position);
}

std::string ExpressionBuilder::builtInOf(Expression* context) const {
  if (!exactly<Syntax::CalledContext>(context)) return "";
  const std::string name = lowerCase(reading_.textOf(context->start));
  const bool isBuiltIn =
      kindOf(context->start) == Kind::BUILT_IN || !reading_.procedureNamed(context->start);
  return isBuiltIn && (name == "length" || name == "old" || name == "read") ? name : "";
}

bool ExpressionBuilder::isTruth(Expression* context) {
  while (auto* bracketed = exactly<Syntax::BracketedContext>(context))
    context = bracketed->expression(0);
  const bool isVariable = exactly<Syntax::VariableContext>(context) != nullptr;
  if (!isVariable && !exactly<Syntax::CalledContext>(context)) return isConditionShaped(context);
  if (isVariable && scopes_.factsOf(reading_.textOf(context->start)).isTruth) return true;
  const Signature* procedure =
      truthful_.empty() ? nullptr : reading_.procedureNamed(context->start);
  return procedure && (!isVariable || procedure->isCalledByName) &&
         truthful_.contains(procedure->index);
}

Clause ExpressionBuilder::clause(antlr4::ParserRuleContext* context, Expression* predicate) {
  inSpecification_ = true;
  Clause result{formula<Predicate>(predicate, 0), reading_.positionOf(context)};
  inSpecification_ = false;
  if (Expression* read = std::exchange(clauseRead_, nullptr);
      read && !toCondition(*result.predicate))
    rejectEffect(read);
  return result;
}

ArithPtr ExpressionBuilder::measure(Expression* context) {
  inSpecification_ = true;
  ArithPtr result = arith(context);
  inSpecification_ = false;
  return result;
}

Expression* ExpressionBuilder::unbracketed(Expression* context, std::size_t depth) {
  if (depth > depthLimit) reading_.refuseDepth(context->start, "operators are chained");
  while (auto* bracketed = exactly<Syntax::BracketedContext>(context)) {
    if (auto* comma = bracketed->COMMA(0))
      reading_.refuse(Code::Syntax, comma, "expected `)`, but found `,`");
    context = bracketed->expression(0);
  }
  return context;
}

ArithPtr ExpressionBuilder::arith(Expression* context, std::size_t depth) {
  const Nested nested(nesting_, reading_, context);
  context = unbracketed(context, depth);
  const auto part = [&](Expression* each) { return arith(each, depth + 1); };
  const auto make = [&](decltype(Arith::node) node) {
    return makeArith(std::move(node), reading_.positionOf(context));
  };
  const auto coerced = [&] {
    const BoolPtr truth = condition(context, depth);
    return writtenAs(asInteger(truth), {Form::Shape::Coercion, {truth}});
  };
  return match(
      alternativeOf(context),
      [&](Syntax::NumberContext* a) {
        return make(Number{mpz_class(reading_.textOf(a->start), 10)});
      },
      [&](Syntax::VariableContext* a) {
        if (a->start == a->stop) return make(variable(a->NAME()));
        return make(Element{scopes_.use(a->NAME(), Scopes::Use::Array),
                            index(a->NAME(), a->expression(), depth + 1)});
      },
      [&](Syntax::CalledContext* a) {
        if (builtInOf(a).empty() && !a->expression()) return call(a->call(), depth);
        return make(builtIn(a, depth));
      },
      [&](Syntax::PrefixContext* a) {
        return isConditionShaped(a) ? coerced() : make(Negation{part(a->expression())});
      },
      [&](Syntax::InfixContext* a) {
        const std::optional<Operator> op = operatorOf(kindOf(a->op));
        if (!op) return coerced();
        return makeArith(Operation{*op, part(a->expression(0)), part(a->expression(1))},
                         reading_.positionOf(a->op));
      },
      [&](Syntax::ChoiceContext* a) {
        return makeArith(Conditional{condition(a->expression(0), depth + 1), part(a->expression(1)),
                                     part(a->expression(2))},
                         reading_.positionOf(a->op));
      },
      [&](OneOf<Syntax::TruthContext, Syntax::QuantifiedContext> auto*) { return coerced(); },
      // The brackets were removed above, so only a string or a list comes here.
      [&](OneOf<Syntax::TextContext, Syntax::ListContext, Syntax::BracketedContext> auto*) {
        rejectAsInteger(context);
        return makeArith(Number{0});
      });
}

// Builds a name that is used as an operand. In a dialect with named results, the name alone calls a
// function that has no parameters.
decltype(Arith::node) ExpressionBuilder::variable(antlr4::tree::TerminalNode* name) {
  const Signature* procedure =
      reading_.conventions.namesResults ? reading_.procedureNamed(name->getSymbol()) : nullptr;
  if (!procedure || !procedure->isCalledByName) return scopes_.use(name);
  if (!scopes_.isLocal(name)) return Call{procedure->index, {}};
  reading_.refuse(
      Code::Guess, name,
      reading_.quoted(name) + " is taken to be the result so far; in some courses it is a call",
      "for a call, write `" + procedure->name + "()`");
  return scopes_.use(name);
}

ArithPtr ExpressionBuilder::index(antlr4::tree::TerminalNode* array, Expression* context,
                                  std::size_t depth) {
  ArithPtr written = arith(context, depth);
  if (!reading_.procedures.hasLowerBounds) return written;
  return offsetFrom(scopes_.factsOf(reading_.textOf(array)).lowerBound, written);
}

decltype(Arith::node) ExpressionBuilder::builtIn(Syntax::CalledContext* context,
                                                 std::size_t depth) {
  using enum Scopes::Use;
  const std::string name = builtInOf(context);
  auto* arguments = context->call()->expressions();
  auto* only = arguments && arguments->start == arguments->stop
                   ? arguments->expression(0)->getToken(Syntax::NAME, 0)
                   : nullptr;
  Expression* element = context->expression();
  if ((element && name != "old") || (name == "read" ? arguments != nullptr : only == nullptr)) {
    reading_.refuse(
        Code::Syntax, context,
        element && name != "old"
            ? "a call gives an integer, which has no elements"
            : "`" + name + "` takes " + (name == "read" ? "no argument here" : "one name"));
    return Number{0};
  }
  if (name == "length") return Length{scopes_.use(only, Array)};
  if (name == "read") {
    if (inSpecification_ && reading_.conventions.clauseMayRead) {
      clauseRead_ = context;
    } else if (inSpecification_) {
      rejectEffect(context);
    }
    return Read{};
  }
  if (!inSpecification_) rejectSpecification(context->start);
  const Variable initial = reading_.program.names.old(scopes_.use(only, element ? Array : Integer));
  if (!element) return initial;
  return Element{initial, index(only, element, depth + 1)};
}

ArithPtr ExpressionBuilder::call(Syntax::CallContext* context, std::size_t depth) {
  const std::string name = reading_.textOf(context->start);
  const Signature* known = reading_.procedureNamed(context->start);
  const std::vector<Expression*> given =
      context->expressions() ? context->expressions()->expression() : std::vector<Expression*>{};
  if (!known) {
    const auto closest = closestWord(name, reading_.program.names.procedures());
    reading_.diagnostics.report(
        suggesting(closest == name ? std::nullopt : closest,
                   {Code::Procedure, reading_.spanOf(context->start),
                    "there is no procedure " + reading_.quoted(context->start),
                    "define it as `proc " + name + "(…) { … }`; to multiply, write `*`"}));
    return makeArith(Number{0});
  }
  const std::vector<Signature::Parameter>& parameters = known->parameters;
  reading_.mention(context->start, known->index, Mention::Role::Uses);
  if (given.size() != parameters.size()) {
    reading_.diagnostics.report(
        {Code::Procedure, reading_.spanOf(context),
         "`" + name + "` takes " + std::to_string(parameters.size()) +
             (parameters.size() == 1 ? " argument" : " arguments") + ", not " +
             std::to_string(given.size()),
         "",
         known->definition
             ? std::optional(Note{reading_.tokens[*known->definition].span, "it is defined here"})
             : std::nullopt});
    return makeArith(Number{0});
  }
  Call call{known->index, {}};
  for (Expression* each : given)
    call.arguments.push_back(argument(each, parameters[call.arguments.size()], depth + 1));
  for (std::size_t place = 0; reading_.procedures.hasLowerBounds && place < given.size(); ++place) {
    if (call.arguments[place].passing != Passing::Array) continue;
    const ArithPtr bound =
        scopes_.factsOf(reading_.textOf(unbracketed(given[place], depth)->start)).lowerBound;
    call.arguments.push_back({Passing::Value, bound ? bound : makeArith(Number{0})});
  }
  return makeArith(std::move(call), reading_.positionOf(context));
}

Argument ExpressionBuilder::argument(Expression* context, const Signature::Parameter& parameter,
                                     std::size_t depth) {
  const Passing passing = parameter.passing;
  if (passing == Passing::Value) return {passing, arith(context, depth)};
  const bool isArray = passing == Passing::Array;
  auto* variable = exactly<Syntax::VariableContext>(unbracketed(context, depth));
  if (variable && !variable->expression()) {
    return {passing, nullptr,
            scopes_.use(variable->NAME(), isArray ? Scopes::Use::Array : Scopes::Use::Integer)};
  }
  if (variable && parameter.isReference) return {passing, arith(context, depth)};
  const std::string kind = parameter.isReference ? "a parameter by reference" : "a `res` parameter";
  reading_.refuse(Code::Procedure, context,
                  isArray ? "this argument must be the name of an array"
                          : "the argument for " + kind + " must be a variable");
  return {Passing::Value, makeArith(Number{0})};
}

Target ExpressionBuilder::target(Syntax::TargetContext* context) {
  Expression* element = context->start == context->stop ? nullptr : context->expression();
  return {scopes_.use(context->NAME(), element ? Scopes::Use::Array : Scopes::Use::Assigned),
          element ? index(context->NAME(), element, 0) : nullptr, reading_.positionOf(context)};
}

std::optional<ArrayValue> ExpressionBuilder::arrayValue(Expression* context) {
  auto* product = exactly<Syntax::InfixContext>(context);
  if (kindOf(context->start) != Kind::LEFT_BRACKET ||
      (product && kindOf(product->op) != Kind::TIMES))
    return std::nullopt;
  auto* list = exactly<Syntax::ListContext>(product ? product->expression(0) : context);
  if (!list) return std::nullopt;
  ArrayValue value;
  if (auto* elements = list->expressions()) {
    for (Expression* element : elements->expression()) value.elements.push_back(arith(element));
  }
  if (!product) return value;
  const auto* only = value.elements.size() == 1 ? as<Number>(*value.elements.front()) : nullptr;
  if (!only || only->value != 0)
    reading_.refuse(Code::Array, list, "only `[0]` can be repeated", "fill the array in a loop");
  return ArrayValue{arith(product->expression(1))};
}

std::optional<std::string> ExpressionBuilder::text(Expression* context) {
  while (auto* bracketed = exactly<Syntax::BracketedContext>(context)) {
    if (bracketed->COMMA(0)) break;
    context = bracketed->expression(0);
  }
  if (exactly<Syntax::VariableContext>(context))
    return scopes_.factsOf(reading_.textOf(context->start)).text;
  if (!exactly<Syntax::TextContext>(context)) return std::nullopt;
  const Span span = reading_.spanOf(context);
  const std::u32string inside = fromUtf8(reading_.textOf(context->start));
  const bool isAsWritten = span.end - span.begin == inside.size() + 2;
  const auto refuse = [&](std::uint32_t first, std::uint32_t length, const std::string& message,
                          const std::string& help) {
    reading_.diagnostics.report(
        {Code::String,
         isAsWritten ? Span{span.begin + 1 + first, span.begin + 1 + first + length} : span,
         message, help});
    return "";
  };
  std::u32string text;
  for (std::uint32_t offset = 0; offset < inside.size(); ++offset) {
    char32_t character = inside[offset];
    if (character == U'\\') {
      character = inside[++offset];
      const std::size_t escape = character < 0x80 ? escapeLetters.find(static_cast<char>(character))
                                                  : std::string_view::npos;
      if (escape != std::string_view::npos) {
        character = static_cast<unsigned char>(escapedBytes[escape]);
      } else if (character != U'\'') {
        return refuse(offset - 1, 2, "`\\" + visible(character) + "` is not an escape of a text",
                      R"(write `\n`, `\t`, `\"` or `\\`)");
      }
    } else if ((character < U' ' && character != U'\t') ||
               (character >= 0x7F && character < 0xA0)) {
      return refuse(offset, 1,
                    "a text cannot hold the control character `" + visible(character) + "`", "");
    }
    text += character;
  }
  return toUtf8(text);
}

BoolPtr ExpressionBuilder::condition(Expression* context, std::size_t depth) {
  return formula<Bool>(context, depth);
}

template <class Formula>
std::shared_ptr<const Formula> ExpressionBuilder::formula(Expression* context, std::size_t depth) {
  constexpr bool isPredicate = std::is_same_v<Formula, Predicate>;
  const Nested nested(nesting_, reading_, context);
  context = unbracketed(context, depth);
  const auto make = [&](decltype(Formula::node) node, antlr4::Token* place) {
    if constexpr (isPredicate) {
      return makePredicate(std::move(node), reading_.positionOf(place));
    } else {
      return makeBool(std::move(node), reading_.positionOf(place));
    }
  };
  const auto coerced = [&] {
    const ArithPtr integer = arith(context);
    noteAsCondition(context);
    return writtenAs(make(asCondition(integer), context->start),
                     {Form::Shape::Coercion, {integer}});
  };
  return match(
      alternativeOf(context),
      [&](Syntax::TruthContext* b) {
        return make(Truth{kindOf(b->value) == Kind::TRUE}, b->start);
      },
      [&](Syntax::PrefixContext* b) {
        if (!isConditionShaped(b)) return coerced();
        return make(NotOf<Formula>{formula<Formula>(b->expression(), depth + 1)}, b->op);
      },
      [&](Syntax::InfixContext* b) {
        return isConditionShaped(b) ? make(infixFormula<Formula>(b, depth), b->op) : coerced();
      },
      [&](Syntax::QuantifiedContext* b) {
        if constexpr (isPredicate) {
          return quantified(b, depth);
        } else {
          rejectSpecification(b->start);
          return make(Truth{true}, b->start);
        }
      },
      [&](OneOf<Syntax::NumberContext, Syntax::VariableContext, Syntax::CalledContext,
                Syntax::ChoiceContext, Syntax::TextContext, Syntax::ListContext,
                Syntax::BracketedContext> auto*) { return coerced(); });
}

PredicatePtr ExpressionBuilder::quantified(Syntax::QuantifiedContext* context, std::size_t depth) {
  const auto quantifier =
      kindOf(context->op) == Kind::FORALL ? Quantifier::Forall : Quantifier::Exists;
  const std::size_t outer = scopes_.bindings();
  std::vector<Variable> bound;
  for (auto* name : context->names()->NAME()) bound.push_back(scopes_.bind(name));
  PredicatePtr inner = formula<Predicate>(context->expression(), depth + bound.size());
  scopes_.dropBindingsAfter(outer);
  for (auto x = bound.rbegin(); x != bound.rend(); ++x)
    inner = makePredicate(Quantified{quantifier, *x, inner}, reading_.positionOf(context));
  return inner;
}

template <class Formula>
decltype(Formula::node) ExpressionBuilder::infixFormula(Syntax::InfixContext* context,
                                                        std::size_t depth) {
  Expression* left = context->expression(0);
  Expression* right = context->expression(1);
  const Kind kind = kindOf(context->op);
  if (const auto relation = relationOf(kind)) {
    auto* inner = exactly<Syntax::InfixContext>(left);
    if (!inner || !relationOf(kindOf(inner->op)))
      return Comparison{*relation, arith(left), arith(right)};
    reading_.refuse(Code::ChainedComparison, context->op, "comparisons do not chain",
                    reading_.quoted(inner->op) == "`=`"
                        ? "join them with `and`; an assignment cannot stand inside an expression"
                        : "join them with `and`: `a < b and b < c`");
    return Truth{true};
  }
  if (kind != Kind::IMPLIES) {
    const std::string sign = reading_.quoted(context->op);
    if ((sign == "`&`" || sign == "`|`") && (!isTruth(left) || !isTruth(right)))
      reading_.noteAmbiguity(
          context->op, sign + " is taken to join conditions, and not the bits of integers",
          "operators.\"" + sign.substr(1, 1) + "\" = \"" + reading_.textOf(context->op) + "\"");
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

// Records a condition that may be a misspelt `true` or `false`, for `checkTruthsMisspelt`. For
// example, `while tt do` would test a variable that is always 0.
void ExpressionBuilder::noteAsCondition(Expression* context) {
  auto* variable = exactly<Syntax::VariableContext>(context);
  if (!variable || variable->expression() || scopes_.isLocal(variable->NAME())) return;
  const std::string name = reading_.textOf(context->start);
  auto truth = closestWord(name, {"true", "false"});
  if (name == "tt" || name == "ff") truth = name == "tt" ? "true" : "false";
  if (!truth || lowerCase(name) == *truth) return;
  nearTruths_.emplace_back(
      scopes_.use(variable->NAME()),
      suggesting(truth, {Code::IntegerAsCondition, reading_.spanOf(context),
                         "the condition `" + name + "` is an integer variable that is never set"}));
}

void ExpressionBuilder::checkTruthsMisspelt() const {
  if (nearTruths_.empty()) return;
  std::set<Variable> known = freeUses(reading_.program).set;
  known.insert(reading_.program.declared.begin(), reading_.program.declared.end());
  if (const Earlier* earlier = reading_.source.earlier()) known.merge(std::set(earlier->globals));
  for (const auto& [variable, diagnostic] : nearTruths_) {
    if (!known.contains(variable)) reading_.diagnostics.report(diagnostic);
  }
}

void ExpressionBuilder::rejectAsInteger(Expression* context) {
  if (!text(context)) {
    return reading_.refuse(
        Code::Array, context, "expected an integer, but this is an array",
        "an array stands alone after `:=`, as in `a := [1, 2]` or `a := [0] * (n + 1)`");
  }
  reading_.refuse(Code::String, context, "text is not a value",
                  "it stands only after `print` or `put`: `print \"x = \", x`");
}

void ExpressionBuilder::rejectSpecification(antlr4::Token* token) {
  reading_.refuse(
      Code::MisplacedSpecification, token,
      reading_.quoted(token) + (inSpecification_ ? " cannot stand inside an integer expression"
                                                 : " belongs in a specification, not in a command"),
      "use it after `requires`, `ensures` or `invariant`");
}

void ExpressionBuilder::rejectEffect(antlr4::ParserRuleContext* context) {
  reading_.refuse(Code::MisplacedSpecification, context, "a specification cannot read");
}

}  // namespace imp
