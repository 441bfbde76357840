#include "frontend/tokens/token.h"

#include <array>
#include <unordered_set>

namespace imp {
namespace {

constexpr auto spellingTable = [] {
  using enum Kind;
  // clang-format off
  return std::to_array<CoreSpelling>({
      {"skip", SKIP_}, {"if", IF}, {"then", THEN}, {"elif", ELIF}, {"else", ELSE},
      {"while", WHILE}, {"do", DO}, {"repeat", REPEAT}, {"until", UNTIL},
      {"for", FOR}, {"to", TO}, {"downto", DOWNTO}, {"by", BY}, {"loop", LOOP},
      {"newvar", NEWVAR}, {"in", IN}, {"var", VAR}, {"int", VAR}, {"bool", BOOL},
      {"const", CONST}, {"array", ARRAY}, {"input", INPUT}, {"print", PRINT}, {"put", PUT},
      {"proc", PROC}, {"res", RES}, {"val", VAL}, {"ref", REF}, {"return", RETURN},
      {"assert", ASSERT}, {"assume", ASSUME}, {"havoc", HAVOC}, {"requires", REQUIRES},
      {"ensures", ENSURES}, {"invariant", INVARIANT}, {"decreases", DECREASES},
      {"break", BREAK}, {"continue", CONTINUE}, {"halt", HALT}, {"abort", ABORT},
      {"try", TRY}, {"catch", CATCH}, {"true", TRUE}, {"false", FALSE},
      {"not", NOT}, {"and", AND}, {"or", OR}, {"==>", IMPLIES}, {"forall", FORALL},
      {"exists", EXISTS}, {":=", ASSIGN}, {"++", INCREMENT}, {"--", DECREMENT},
      {"+=", COMPOUND_ASSIGN}, {"-=", COMPOUND_ASSIGN}, {"*=", COMPOUND_ASSIGN},
      {"/=", COMPOUND_ASSIGN}, {"%=", COMPOUND_ASSIGN},
      {"=", EQUAL}, {"!=", NOT_EQUAL}, {"<", LESS}, {"<=", LESS_EQUAL}, {">", GREATER},
      {">=", GREATER_EQUAL}, {"+", PLUS}, {"-", MINUS}, {"*", TIMES}, {"/", DIVIDE},
      {"%", REMAINDER}, {"^", POWER}, {"?", QUESTION}, {":", COLON}, {";", SEMICOLON},
      {",", COMMA}, {".", DOT}, {"..", DOTS}, {"(", LEFT_PAREN}, {")", RIGHT_PAREN},
      {"{", LEFT_BRACE}, {"}", RIGHT_BRACE}, {"[", LEFT_BRACKET}, {"]", RIGHT_BRACKET}});
  // clang-format on
}();

constexpr bool spellsEveryToken() {
  using enum Kind;
  constexpr std::array unspelt{NAME, NUMBER, STRING, BUILT_IN, STEP_COMMA};
  for (int number = 1; number < static_cast<int>(UNKNOWN); ++number) {
    const auto kind = static_cast<Kind>(number);
    if (std::ranges::count(unspelt, kind) == 0 &&
        std::ranges::count(spellingTable, kind, &CoreSpelling::kind) == 0)
      return false;
  }
  return true;
}
static_assert(spellsEveryToken(),
              "A token of grammar/ImpParser.g4 has no spelling. Add it to `spellingTable` above.");

}  // namespace

std::span<const CoreSpelling> coreSpellings() { return spellingTable; }

std::optional<Kind> coreKindOf(std::string_view spelling) {
  static const auto kinds = [] {
    std::unordered_map<std::string_view, Kind> all;
    for (const auto& [text, kind] : spellingTable) all.emplace(text, kind);
    return all;
  }();
  const auto found = kinds.find(spelling);
  return found == kinds.end() ? std::nullopt : std::optional(found->second);
}

bool isReserved(std::string_view word) {
  static const std::unordered_set<std::string_view> reserved{
      "skip",  "if",    "then", "else",  "while", "do",  "newvar", "in",
      "input", "print", "true", "false", "not",   "and", "or"};
  return reserved.contains(word);
}

Diagnostic tooDeep(Span span, const std::string& what) {
  return {Code::TooDeep, span, what + " more than 10,000 deep, which is the depth limit",
          "split it up: a sequence of commands may be any length"};
}

}  // namespace imp
