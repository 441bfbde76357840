#include "frontend/tokens/foreign.h"

#include "frontend/text/characters.h"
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
       {"procedure", "proc", "function", "func", "fun", "fn", "def", "void", "call"},
       "this is not how IMP defines or calls a procedure",
       "define it as `proc f(a, b) { … }`, and call it as `f(1, 2)`"},
      {Code::Type,
       {"boolean", "float", "double", "real", "char", "string", "long", "integer", "const"},
       "IMP has no types: every variable is an integer or an array of them",
       "declare it with `var`, or just assign it: `x := 1`"},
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
      {{U"²", U"³"}, "a power as `x ^ 2`"},
      {{U"—", U"‐", U"‑", U"‒"}, "`-` to subtract, or `//` for a comment"}};
  for (const auto& [symbols, replacement] : meant) {
    if (std::ranges::find(symbols, symbol) != symbols.end()) return "write " + replacement;
  }
  return "";
}

// The fix is the first symbol that the help names, if it starts with one.
Diagnostic replacing(Code code, Span span, const std::string& message, const Source& source) {
  Diagnostic diagnostic{code, span, message, replacementFor(source[span])};
  const std::string start = "write `";
  const std::string& help = diagnostic.help;
  if (help.starts_with(start))
    diagnostic.fix = {span, help.substr(start.size(), help.find('`', start.size()) - start.size())};
  return diagnostic;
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
  switch (token.kind) {
    case Kind::SINGLE_QUOTED:
      return Diagnostic{Code::String, span, "text is written between double quotes",
                        "write `print \"text\"`"};
    case Kind::FRACTION:
      return Diagnostic{Code::Fraction, span,
                        source.quote(span) + " is not an integer, and IMP has no fractions",
                        "scale the numbers: keep hundredths, say, in place of units"};
    case Kind::LOOKALIKE:
      return replacing(Code::Lookalike, span, source.quote(span) + " is not an operator of IMP",
                       source);
    case Kind::UNKNOWN:
      return replacing(Code::UnknownCharacter, span,
                       "the character " + source.quote(span) + " has no meaning in IMP", source);
    default: return std::nullopt;
  }
}

Diagnostic foreignIncrement(Span span, const Source& source) {
  const bool up = source.at(span.begin) == U'+';
  return {Code::Increment, span,
          std::string(up ? "the increment " : "the decrement ") + source.quote(span) +
              " cannot be part of an expression",
          up ? "write `x++` as a command of its own"
             : "write `x--` as a command of its own; a `--` comment needs a space on each side"};
}

Diagnostic foreignCompoundAssignment(Span span, const Source& source) {
  return {Code::CompoundAssignment, span,
          "the compound assignment " + source.quote(span) + " cannot be part of an expression",
          "write it as a command of its own"};
}

}  // namespace imp
