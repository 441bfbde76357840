#include "frontend/foreign.h"

#include "frontend/characters.h"
#include "lang/suggestion.h"

namespace imp {
namespace {

struct Construct {
  Code code;
  std::vector<std::string> words;
  const char* message;
  const char* help;
};

const std::vector<Construct>& constructs() {
  static const std::vector<Construct> all = {
      {Code::ForLoop,
       {"for", "foreach"},
       "IMP has no `for` loop",
       "count with `while`: `i := 1; while i <= n do { …; i := i + 1 }`"},
      {Code::ElseIf,
       {"elif", "elsif", "elseif"},
       "IMP has no single word for `else if`",
       "write `else if`; in a file that closes its conditionals, each `if` needs its own closer"},
      {Code::Switch,
       {"switch", "case", "match"},
       "IMP has no `switch` or `case` command",
       "chain conditionals: `if x = 1 then … else if x = 2 then … else …`"},
      {Code::Jump,
       {"break", "continue", "goto", "halt", "exit", "abort", "fail"},
       "IMP has no jumps such as `break`, `continue`, `goto` or `halt`",
       "test a variable in the loop's condition, or stop with `assert false`"},
      {Code::Exception,
       {"try", "catch", "except", "throw", "raise"},
       "IMP has no exceptions (`try`, `catch`, `throw`)",
       "test first: `if y != 0 then x := x / y else …`"},
      {Code::Procedure,
       {"procedure", "proc", "function", "func", "fun", "fn", "def", "void", "call", "return"},
       "IMP has no procedures or functions",
       "write the commands where they are needed; `newvar x := … in …` gives a local variable"},
      {Code::Type,
       {"bool", "boolean", "float", "double", "real", "char", "string", "long", "integer", "const"},
       "IMP has no types: every variable is an integer, and needs no declaration",
       "just assign it, `x := 1`; keep a truth value as 0 or 1"},
  };
  return all;
}

// What to write for a symbol that other languages, or typesetters, use for one of IMP's.
std::string replacementFor(std::u32string_view symbol) {
  static const std::vector<std::pair<std::vector<std::u32string_view>, std::string>> meant = {
      {{U"=<", U"⩽", U"≦"}, "`<=`"},
      {{U"⩾", U"≧"}, "`>=`"},
      {{U"=>"}, "`>=`, or `==>` for implication"},
      {{U"→", U"⟹"}, "`==>` for implication"},
      {{U"===", U"≡"}, "`=`"},
      {{U"!==", U"~=", U"=/="}, "`!=`"},
      {{U"≔", U"⟵", U"⇐"}, "`:=`"},
      {{U"∗", U"⋅", U"∙", U"•"}, "`*`"},
      {{U"∕", U"⁄"}, "`/`"},
      {{U"²", U"³"}, "a power as a product: `x * x`"},
      {{U"—", U"‐", U"‑", U"‒"}, "`-` to subtract, or `//` for a comment"}};
  for (const auto& [symbols, replacement] : meant) {
    if (std::ranges::find(symbols, symbol) != symbols.end()) return "write " + replacement;
  }
  return "";
}

}  // namespace

std::optional<Diagnostic> foreignWord(const Token& token, const Source& source) {
  const std::string word = lowerCase(canonicalName(source[token.span]));
  for (const Construct& construct : constructs()) {
    if (std::ranges::find(construct.words, word) != construct.words.end()) {
      return Diagnostic{construct.code, token.span, construct.message, construct.help};
    }
  }
  return std::nullopt;
}

std::optional<Diagnostic> foreignSymbol(const Token& token, const Source& source) {
  const Span span = token.span;
  const auto string = [&] {
    return Diagnostic{Code::String, span, "IMP has no strings",
                      "`print` takes one integer expression; put text in a comment"};
  };
  switch (token.kind) {
    case Kind::STRING: return string();
    case Kind::FRACTION:
      return Diagnostic{Code::Fraction, span,
                        source.quote(span) + " is not an integer, and IMP has no fractions",
                        "scale the numbers: keep hundredths, say, in place of units"};
    case Kind::LEFT_BRACKET:
    case Kind::RIGHT_BRACKET:
      return Diagnostic{Code::Array, span, "IMP has no arrays, and no square brackets",
                        "use one variable for each element: `a0`, `a1`, …"};
    case Kind::INCREMENT: return foreignIncrement(span, source);
    case Kind::COMPOUND_ASSIGN: return foreignCompoundAssignment(span, source);
    case Kind::POWER:
      return Diagnostic{
          Code::Power, span, "IMP has no power operator " + source.quote(span),
          "multiply: `x * x`, or `p := 1; while n > 0 do { p := p * x; n := n - 1 }`"};
    case Kind::LOOKALIKE:
      return Diagnostic{Code::Lookalike, span, source.quote(span) + " is not an operator of IMP",
                        replacementFor(source[span])};
    case Kind::UNKNOWN:
      if (source.at(span.begin) == U'\'') return string();
      return Diagnostic{Code::UnknownCharacter, span,
                        "the character " + source.quote(span) + " has no meaning in IMP",
                        replacementFor(source[span])};
    default: return std::nullopt;
  }
}

Diagnostic foreignCall(const Token& name, const Source& source) {
  return {Code::Procedure, name.span,
          source.quote(name.span) + " is called here, but IMP has no procedures or functions",
          "write the commands where they are needed; to multiply, write `*`"};
}

Diagnostic foreignIncrement(Span span, const Source& source) {
  const bool up = source.at(span.begin) == U'+';
  return {Code::Increment, span,
          std::string("IMP has no ") + (up ? "increment" : "decrement") + " operator " +
              source.quote(span),
          up ? "write `x := x + 1`, as a command of its own"
             : "write `x := x - 1`, as a command of its own; a `--` comment needs a space on each "
               "side"};
}

Diagnostic foreignCompoundAssignment(Span span, const Source& source) {
  return {Code::CompoundAssignment, span, "IMP has no compound assignment " + source.quote(span),
          "write it out: `x := x " + visible(source.at(span.begin)) + " …`"};
}

Diagnostic foreignConditional(Span span) {
  return {Code::ConditionalExpression, span, "IMP has no conditional (ternary) expression `?:`",
          "use a command: `if … then x := … else x := …`"};
}

Diagnostic foreignDoWhile(Span span) {
  return {Code::DoWhile, span, "IMP has no `do … while` loop", "write `repeat … until not …`"};
}

}  // namespace imp
