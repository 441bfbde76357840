#include "frontend/diagnosis/foreign.h"

#include "frontend/dialect/assertions.h"
#include "frontend/dialect/dialect_file.h"
#include "frontend/text/characters.h"

namespace imp::dialect {
namespace {

struct Construct {
  Code code;
  std::vector<std::string_view> words;
  const char* message;
  const char* help;
};

const std::vector<Construct>& constructs() {
  static const std::vector<Construct> all = {
      {Code::ForLoop,
       {"for", "foreach"},
       "IMP has no `for` loop of this shape",
       "write `for i := 1 to n do …`, or `for (i := 0; i < n; i++) …`"},
      {Code::Switch,
       {"switch", "case", "match"},
       "IMP has no `switch` or `case` command",
       "chain conditionals: `if x = 1 then … else if x = 2 then … else …`"},
      {Code::Jump,
       {"goto", "exit", "fail"},
       "IMP has no such jump",
       "it has `break`, `continue`, `return`, `halt` and `abort`"},
      {Code::Exception,
       {"except", "throw", "raise"},
       "IMP has no exceptions with names or values",
       "write `abort`, and `try … catch …`"},
      {Code::Procedure,
       {"procedure", "function", "func", "fun", "fn", "def", "void", "call"},
       "this is not how IMP defines or calls a procedure",
       "define it as `proc f(a, b) { … }`, and call it as `f(1, 2)`"},
      {Code::Type,
       {"float", "double", "real", "char", "string", "record", "struct"},
       "IMP has no such type: every variable is an integer or an array of them",
       "declare it with `var`, or just assign it: `x := 1`"},
  };
  return all;
}

// Maps a sign from another language or from typeset text, such as `=<`, to IMP's sign and a line of
// help. Both are empty for an unknown sign.
std::pair<std::string, std::string> replacementFor(const std::string& sign) {
  struct Replacement {
    std::vector<std::string_view> signs;
    std::string meant, remark = {};
  };
  static const std::vector<Replacement> all = {
      {{"=<", "⩽", "≦"}, "<="},
      {{"⩾", "≧"}, ">="},
      {{"=>"}, ">=", ", or `==>` for implication"},
      {{"→", "⟹"}, "==>", " for implication"},
      {{"===", "≡"}, "="},
      {{"!==", "~=", "=/="}, "!="},
      {{"≔", "⟵", "⇐"}, ":="},
      {{"∗", "⋅", "∙", "•"}, "*"},
      {{"∕", "⁄"}, "/"},
      {{"²"}, "^ 2"},
      {{"³"}, "^ 3"},
      {{"—", "‐", "‑", "‒"}, "-", " to subtract, or `//` for a comment"}};
  for (const auto& [signs, meant, remark] : all) {
    if (std::ranges::count(signs, sign) > 0) return {meant, "write `" + meant + "`" + remark};
  }
  return {};
}

Finding replacing(Code code, const Lexemes& lexemes, Edit edit, const std::string& sign,
                  const std::string& message) {
  const Span span{lexemes[edit.begin].span.begin, lexemes[edit.end - 1].span.end};
  const auto [meant, help] = replacementFor(sign);
  if (meant.empty()) return {{code, span, message}};
  edit.text = meant;
  return {{code, span, message, help, {}, Fix{span, meant}}, edit};
}

bool isInPatternOf(const Dialect& dialect, const std::string& symbol) {
  return std::ranges::any_of(dialect.rules, [&](const Rule& rule) {
    return std::ranges::any_of(rule.items, [&](const Item& item) {
      return std::ranges::any_of(item.spellings, [&](const auto& each) {
        return std::ranges::count(each, symbol) > 0 && (each.size() == 1 || symbol != "\\");
      });
    });
  });
}

std::optional<Finding> foreignCharacter(const Grammar& grammar, const Lexemes& lexemes,
                                        std::uint32_t index) {
  const Lexeme& here = lexemes[index];
  const std::string quoted = grammar.source.quote(here.span);
  if (here.isOneOf({"\"", "'", "“", "”", "„"}))
    return {{{Code::String, here.span, "this text is never closed",
              "end it with `\"` on the same line"}}};
  // A full-width or Arabic digit would otherwise be a variable, and so be 0.
  if (isNameCharacter(grammar.source.at(here.span.begin)))
    return {{{Code::UnknownCharacter, here.span, quoted + " can start neither a name nor a numeral",
              "write numerals with the digits `0` to `9`"}}};
  if (here.is(";") || isInPatternOf(grammar.dialect, here.text()) ||
      isInPatternOf(builtIn("plain"), here.text()))
    return std::nullopt;
  return replacing(Code::UnknownCharacter, lexemes, {index, index + 1}, here.text(),
                   "the character " + quoted + " has no meaning in IMP");
}

}  // namespace

std::optional<Finding> foreignSign(const Grammar& grammar, const Lexemes& lexemes,
                                   std::uint32_t index) {
  const Source& source = grammar.source;
  const auto at = [&](std::size_t each) -> const Lexeme& { return lexemes.peek(each); };
  if (const std::uint32_t dot = at(index).is(".") ? index : index - 1;
      at(dot).is(".") && at(dot).isJoined && at(dot + 1).isJoined &&
      at(dot - 1).kind == Lexeme::Kind::Numeral && at(dot + 1).kind == Lexeme::Kind::Numeral) {
    const Span span{at(dot - 1).span.begin, at(dot + 1).span.end};
    return {
        {{Code::Fraction, span, source.quote(span) + " is not an integer, and IMP has no fractions",
          "scale the numbers: keep hundredths, say, in place of units"},
         Edit{dot, dot + 2}}};
  }
  if (const auto last = endOfBracedEquation(lexemes, index); last && at(index - 1).isSign()) {
    const Span span{at(index).span.begin, at(*last).span.end};
    return {
        {{Code::BracedCondition, span,
          source.quote(span) + " is a condition in braces, not a value", "write round brackets"}}};
  }
  // In `(x + 1)++`, the sign is read as the start of another command.
  if (!at(index).isSign() && (lexemes.spell(index - 2, "++") || lexemes.spell(index - 2, "--")) &&
      at(index - 2).isJoined)
    --index;
  if (at(index).kind != Lexeme::Kind::Symbol) return std::nullopt;
  Edit run{index, index + 1};
  while (index - run.begin < 3 && at(run.begin).isSign() && at(run.begin).isJoined &&
         at(run.begin - 1).isSign())
    --run.begin;
  while (run.end - index < 3 && at(index).isSign() && at(run.end).isJoined && at(run.end).isSign())
    ++run.end;
  const Span span{at(run.begin).span.begin, at(run.end - 1).span.end};
  const std::string sign = toUtf8(source[span]);
  const std::string quoted = source.quote(span);
  if (run.end > run.begin + 1 && !replacementFor(sign).first.empty())
    return replacing(Code::Lookalike, lexemes, run, sign, quoted + " is not an operator of IMP");
  const std::optional<Kind> kind = index > run.begin ? coreKindOf(sign) : std::nullopt;
  if (kind == Kind::INCREMENT || kind == Kind::DECREMENT)
    return {{{Code::Increment, span,
              (sign == "++" ? "the increment " : "the decrement ") + quoted +
                  " cannot be part of an expression",
              "write `x" + sign + "` as a command of its own"},
             run}};
  if (kind == Kind::COMPOUND_ASSIGN)
    return {{{Code::CompoundAssignment, span,
              "the compound assignment " + quoted + " cannot be part of an expression",
              "write it as a command of its own"},
             Edit{run.begin, run.end, "+"}}};
  return foreignCharacter(grammar, lexemes, index);
}

std::optional<Finding> foreignWord(const Grammar& grammar, const Lexemes& lexemes,
                                   const FurthestFailure& failure) {
  const Vocabulary& vocabulary = grammar.vocabulary;
  const auto isAssigned = [&](std::size_t index) { return lexemes.spell(index + 1, ":="); };
  for (const std::uint32_t index : {failure.index, failure.index - 1}) {
    const Lexeme& word = lexemes.peek(index);
    const std::string quoted = grammar.source.quote(word.span);
    if (!word.isWord() || !vocabulary.isKeyword(word)) continue;
    if (isReserved(word.text()) &&
        (isAssigned(index) || (index == failure.command && lexemes[index + 1].is("="))))
      return {{{Code::ReservedWord, word.span, quoted + " is a reserved word, not a variable",
                "choose another name"}}};
    if (vocabulary.isVariable(word) && !vocabulary.isContextual(word) && !isAssigned(index) &&
        (index == failure.index || index == failure.command))
      return {{{Code::ReservedWord, word.span,
                quoted + " is a variable in this file, so it cannot be a keyword too",
                "choose another name for the variable"}}};
  }
  // `switch (x) { case` matches as a call followed by a block, so search back from `case` for the
  // `switch`.
  std::uint32_t start = failure.command;
  while (lexemes.peek(failure.command).is("case") && start > 0 && !lexemes[start].is("switch"))
    --start;
  const Lexeme& first = lexemes.peek(lexemes[start].is("switch") ? start : failure.command);
  const Lexeme& here = lexemes.peek(failure.index);
  for (const auto& [code, words, message, help] : constructs()) {
    if (code == Code::Type && std::ranges::count(words, here.folded()) > 0)
      return {{{code, here.span, message}}};
    // If the dialect has this keyword itself, the construct is not foreign, and the error lies
    // inside it. The exception is a `for` loop that fails straight after its variable.
    const bool isOwn = vocabulary.isKeyword(first) &&
                       (code != Code::ForLoop || failure.index != failure.command + 2 ||
                        lexemes[failure.command + 1].is("("));
    if (!isOwn && !vocabulary.isVariable(first) && !isAssigned(failure.command) &&
        std::ranges::count(words, first.folded()) > 0)
      return {{{code, first.span, message, help}}};
  }
  return std::nullopt;
}

std::string helpFor(const Grammar& grammar, const Lexemes& lexemes,
                    const FurthestFailure& failure) {
  const Lexeme& here = lexemes.peek(failure.index);
  const Lexeme& before = lexemes.peek(failure.index - 1);
  const bool wantsOperand = failure.holes.contains(HoleKind::Expression);
  if (lexemes.spell(failure.index, ":="))
    return "an assignment is a command of its own; to compare, write `=`";
  if (here.is("[") && before.is("]"))
    return "an array has one index; keep a table by rows: `a[i * n + j]`";
  if (here.is("if") && wantsOperand)
    return "`if` is a command; in an expression, write `b ? x : y`";
  if (here.isWord() && here.isJoined && before.kind == Lexeme::Kind::Numeral)
    return "numerals are plain decimal digits; to multiply, write `*`";
  if (here.is(";") && failure.holes.contains(HoleKind::Commands))
    return "write `skip` to do nothing";
  if (wantsOperand && here.isWord() && !isReserved(here.text()))
    return grammar.source.quote(here.span) + " is a keyword unless the file assigns to it";
  if (failure.index == failure.command + 1 && lexemes.peek(failure.command - 1).is("{") &&
      before.isWord())
    return "braces hold commands; a comment is `/* … */`, and an assertion is `assert …`";
  return "";
}

}  // namespace imp::dialect
