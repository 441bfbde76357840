#include "frontend/dialect/expression_writer.h"

#include "lang/core_syntax.h"
#include "lang/printer.h"

namespace imp::dialect {

ExpressionWriter::ExpressionWriter(const Program& program, const Phrasebook& book)
    : program_(program),
      book_(book),
      from_(choicesFor(resolve(program.pinned))),
      to_(choicesFor(resolve(book.dialect().languageOptions()))) {}

Phrasebook::Part ExpressionWriter::joined(const std::vector<Part>& parts,
                                          const std::string& separator) {
  const Rope between = separator;
  std::vector<Rope> texts;
  std::vector<Rope> cores;
  for (const Part& each : parts) {
    const Rope before = &each == parts.data() ? Rope() : between;
    texts.insert(texts.end(), {before, each.text});
    cores.insert(cores.end(), {before, each.core});
  }
  return {Rope::joined(std::move(texts)), Rope::joined(std::move(cores))};
}

void ExpressionWriter::agree(const std::string& option, const std::string& what) const {
  if (differs(option)) book_.refuse(what + " with the same meaning: its `" + option + "` differs");
}

void ExpressionWriter::agreeOn(Operator op) const {
  const std::string quoted = "`" + std::string(symbolOf(op)) + "`";
  if (op == Operator::Subtract) agree("subtraction", quoted);
  if (op != Operator::Divide && op != Operator::Remainder) return;
  agree("division", quoted);
  agree("zero-division", quoted);
}

auto ExpressionWriter::atom(const std::string& shape, const std::vector<Part>& parts) const
    -> Operand {
  return {book_.say("operands", shape, parts)};
}

auto ExpressionWriter::atomOf(const Form::Pieces& words) const -> Operand {
  Phrase phrase;
  append(words, phrase);
  return atom(phrase.shape, phrase.parts);
}

auto ExpressionWriter::bracketed(const Operand& operand) const -> Operand {
  if (operand.isCondition) book_.use(trait::bracketedCondition);
  return {atom("($)", {operand.part}).part, Precedence::Atom, operand.isCondition,
          !operand.isCondition};
}

auto ExpressionWriter::atLeast(Precedence precedence, const Operand& operand) const -> Operand {
  return operand.precedence >= precedence ? operand : bracketed(operand);
}

auto ExpressionWriter::keptBare(bool mayBe, const char* trait, const Operand& operand) const
    -> Operand {
  if (!mayBe || !book_.allows(trait)) return bracketed(operand);
  book_.use(trait);
  return operand;
}

auto ExpressionWriter::infix(const Operand& left, const std::string& sign, const Operand& right,
                             Precedence precedence) const -> Operand {
  const Operand whole{joined({left.part, book_.say("operators", sign), right.part}, " "),
                      precedence,
                      precedence != Precedence::Loose && precedence <= Precedence::Comparison,
                      left.startsBracketed};
  return book_.allows(trait::bareOperation) || whole.isCondition ? whole : bracketed(whole);
}

auto ExpressionWriter::prefix(const std::string& sign, const Operand& operand) const -> Operand {
  const Part word = book_.say("prefixes", sign);
  const bool isWord = std::isalpha(static_cast<unsigned char>(word.text.flattened()[0])) != 0;
  return {{Rope::joined({word.text, isWord ? " " : "", operand.part.text}),
           Rope::joined({word.core, " ", operand.part.core})},
          operand.isCondition ? Precedence::Not : Precedence::Loose,
          operand.isCondition};
}

auto ExpressionWriter::arithmetic(const Operand& left, const std::string& sign,
                                  const Operand& right) const -> Operand {
  const Precedence level = sign == "+" || sign == "-" ? Precedence::Sum : Precedence::Product;
  const auto side = [&](const Operand& operand, bool isLeft) {
    if (operand.precedence == Precedence::Atom) return operand;
    if (operand.precedence == level)
      return keptBare(isLeft && book_.dialect().setting("arithmetic") == "left", trait::chain,
                      operand);
    return keptBare(operand.precedence > level, trait::precedence, operand);
  };
  return infix(side(left, true), sign, side(right, false), level);
}

auto ExpressionWriter::operation(const Operation& a, bool hasEffects) const -> Operand {
  const Operand left = arith(a.left);
  const Operand right = arith(a.right);
  const std::string sign(symbolOf(a.op));
  if (a.op == Operator::Power)
    return infix(atLeast(Precedence::Atom, left), sign, atLeast(Precedence::Atom, right),
                 Precedence::Loose);
  agreeOn(a.op);
  if (a.op != Operator::Remainder || hasSign(sign) || hasEffects ||
      to_.at("subtraction") != "integer")
    return arithmetic(left, sign, right);
  return arithmetic(left, "-", arithmetic(arithmetic(left, "/", right), "*", right));
}

void ExpressionWriter::append(const Form::Pieces& words, Phrase& phrase,
                              const std::function<Part(const CommandPtr&)>& command) const {
  const auto appendPiece =
      Overloaded{[&](const std::string& literal) {
                   if (literal.starts_with('"')) return phrase.addHole(verbatim(literal));
                   phrase.shape += literal;
                 },
                 [&](const Form::Keyword& keyword) { phrase.shape += keyword.word; },
                 [&](Operator op) {
                   phrase.shape += symbolOf(op);
                   phrase.operators.push_back(op);
                 },
                 [&](const CommandPtr& part) { phrase.addHole(command(part)); },
                 [&](const auto& part) { phrase.addHole(text(part)); }};
  for (const Form::Piece& piece : words) std::visit(appendPiece, piece);
}

// The whole list of arguments fills one hole.
Phrasebook::Part ExpressionWriter::call(const std::string& table, const Call& call) const {
  std::vector<Part> arguments;
  for (const Argument& each : call.arguments)
    arguments.push_back(each.value ? text(each.value) : text(each.variable));
  return book_.say(
      table, "$($)",
      {verbatim(program_.names.procedures()[call.procedure]), joined(arguments, ", ")});
}

Phrasebook::Part ExpressionWriter::text(const PredicatePtr& p) const {
  return verbatim(toText(*p, program_.names));
}

Phrasebook::Part ExpressionWriter::text(const ArrayValue& value) const {
  if (value.size) return arithmetic(atom("[$]", {verbatim("0")}), "*", arith(value.size)).part;
  std::vector<Part> all;
  for (const ArithPtr& each : value.elements) all.push_back(text(each));
  return atom("[$]", {joined(all, ", ")}).part;
}

// Whether the operation itself may end the run, whatever its operands do.
bool ExpressionWriter::mayFail(const Arith& whole) const {
  const auto subtractionMayFail = [&] { return from_.at("subtraction") == "error"; };
  return match(
      whole, [&](const Negation&) { return subtractionMayFail(); },
      [&](const Operation& a) {
        if (a.op == Operator::Subtract) return subtractionMayFail();
        return a.op != Operator::Add && a.op != Operator::Multiply;
      },
      [](const Element&) { return true; },
      // The caller learns of a call or a read from `hasEffects`.
      [](const OneOf<Number, Variable, Conditional, Length, Call, Read> auto&) { return false; });
}

auto ExpressionWriter::arith(const ArithPtr& whole) const -> Operand {
  if (mayFail(*whole)) ++partialOperations_;
  return match(
      *whole, [&](const Number& a) { return Operand{verbatim(a.value.get_str())}; },
      [&](Variable x) { return Operand{book_.valueOf(text(x))}; },
      [&](const Negation& a) {
        if (book_.has("prefixes", "-") || to_.at("subtraction") != "integer")
          return prefix("-", atLeast(Precedence::Atom, arith(a.operand)));
        return arithmetic(numeral(0), "-", arith(a.operand));
      },
      [&](const Operation& a) { return operation(a, whole->hasEffects); },
      [&](const Conditional& a) {
        const Part middle =
            book_.say("operators", "? $ :", {atLeast(Precedence::Sum, arith(a.consequent)).part});
        return Operand{joined({atLeast(Precedence::Comparison, condition(a.condition)).part, middle,
                               atLeast(Precedence::Sum, arith(a.alternative)).part},
                              " "),
                       Precedence::Loose};
      },
      [&](const Call& a) { return Operand{call("operands", a)}; },
      [&](const OneOf<Element, Length, Read> auto& a) { return atomOf(wordsOf(a)); });
}

// Writes `not b`. Courses disagree on how `!a < b` groups, so the comparison is bracketed unless
// the dialect cannot bracket conditions.
auto ExpressionWriter::negation(const Operand& operand) const -> Operand {
  return prefix("not", atLeast(book_.allows(trait::bracketedCondition) ? Precedence::Atom
                                                                       : Precedence::Comparison,
                               operand));
}

auto ExpressionWriter::junction(const Operand& left, const std::string& sign,
                                const Operand& right) const -> Operand {
  if (!hasSign(sign)) {
    const std::string dual = sign == "or" ? "and" : "or";
    if (!hasSign(dual)) book_.refuse("`" + sign + "`");
    return negation(junction(negation(left), dual, negation(right)));
  }
  const Precedence level = sign == "and" ? Precedence::And : Precedence::Or;
  const std::string precedence = book_.dialect().setting("precedence");
  const auto side = [&](const Operand& operand, bool isLeft) {
    if (operand.precedence == Precedence::Comparison && book_.allows(trait::spareBrackets) &&
        book_.allows(trait::bracketedCondition)) {
      book_.use(trait::spareBrackets);
      return bracketed(operand);
    }
    if (operand.precedence == Precedence::Comparison)
      return keptBare(true, trait::bareComparison, operand);
    if (operand.precedence == Precedence::Atom) return operand;
    if (operand.precedence == Precedence::Not) return keptBare(true, trait::notBeforeAnd, operand);
    if (operand.precedence == level) return keptBare(isLeft, trait::logicChain, operand);
    const bool isTighter = (precedence == "and-first") == (operand.precedence == Precedence::And);
    Operand kept =
        keptBare(precedence == "level" || precedence == "right" ? isLeft == (precedence == "level")
                                                                : isTighter,
                 trait::mixedLogic, operand);
    kept.part.core = Rope::joined({"(", kept.part.core, ")"});
    return kept;
  };
  return infix(side(left, true), sign, side(right, false), level);
}

auto ExpressionWriter::directly(const Operand& left, Relation relation, const Operand& right,
                                bool mayMirror) const -> std::optional<Operand> {
  for (const bool isMirrored : {false, mayMirror}) {
    const std::string sign(symbolOf(isMirrored ? mirrored(relation) : relation));
    if (!hasSign(sign)) continue;
    Operand compared =
        infix(atLeast(Precedence::Sum, isMirrored ? right : left), sign,
              atLeast(Precedence::Sum, isMirrored ? left : right), Precedence::Comparison);
    if (compared.startsBracketed && book_.allows(trait::bareOperation))
      book_.use(trait::leadingBracket);
    return compared;
  }
  return std::nullopt;
}

// Writes a comparison, using other relations if the dialect lacks this one. The operands are
// exchanged or repeated only if they contain no call and no read.
auto ExpressionWriter::comparison(const Operand& left, Relation relation, const Operand& right,
                                  bool hasEffects) const -> Operand {
  using enum Relation;
  if (const auto plain = directly(left, relation, right, !hasEffects)) return *plain;
  if (book_.has("prefixes", "not")) {
    if (const auto other = directly(left, opposite(relation), right, !hasEffects))
      return negation(*other);
  }
  const bool hasStrict = hasSign("<") || hasSign(">");
  const bool isOrdered = hasStrict || hasSign("<=") || hasSign(">=");
  if (hasEffects || !isOrdered) book_.refuse("`" + std::string(symbolOf(relation)) + "`");
  const auto next = [&](const Operand& operand) { return arithmetic(operand, "+", numeral(1)); };
  if (relation == Greater || relation == GreaterEqual)
    return comparison(right, mirrored(relation), left, false);
  if (relation == Less) return comparison(next(left), LessEqual, right, false);
  if (relation == LessEqual) return comparison(left, Less, next(right), false);
  const Relation half = relation == Equal ? LessEqual : Less;
  return junction(comparison(left, half, right, false), relation == Equal ? "and" : "or",
                  comparison(right, half, left, false));
}

auto ExpressionWriter::truth(bool value) const -> Operand {
  using enum Relation;
  const char* word = value ? "true" : "false";
  if (book_.has("operands", word)) return {atom(word).part, Precedence::Atom, true};
  for (const Relation relation : {Equal, Less, NotEqual, LessEqual}) {
    const bool isReflexive = relation == Equal || relation == LessEqual;
    const int left = relation == LessEqual && !value ? 1 : 0;
    const int right = relation != LessEqual && isReflexive != value ? 1 : 0;
    if (auto compared = directly(numeral(left), relation, numeral(right), true)) return *compared;
  }
  book_.refuse(std::string("`") + word + "`");
}

auto ExpressionWriter::condition(const BoolPtr& whole) const -> Operand {
  return match(
      *whole, [&](const Truth& b) { return truth(b.value); },
      [&](const Comparison& b) {
        return comparison(arith(b.left), b.relation, arith(b.right), whole->hasEffects);
      },
      [&](const Not& b) { return negation(condition(b.operand)); },
      [&](const Junction& b) {
        const std::string sign(symbolOf(b.junctor));
        const std::size_t before = partialOperations_;
        const Operand right = condition(b.right);
        if (whole->hasEffects || from_.at("unset") == "error" || partialOperations_ > before)
          agree("logic", "this `" + sign + "`");
        return junction(condition(b.left), sign, right);
      });
}

}  // namespace imp::dialect
