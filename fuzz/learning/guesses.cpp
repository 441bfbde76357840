#include "fuzz/learning/guesses.h"

#include <algorithm>

#include "frontend/dialect/dialect.h"

namespace imp {
namespace {

std::vector<std::string> headedBy(const std::vector<std::string>& patterns) {
  std::vector<std::string> all = patterns;
  for (std::string pattern : patterns) {
    if (pattern.find("(<b>)") == std::string::npos)
      all.push_back(pattern.replace(pattern.find("<b>"), 3, "(<b>)"));
  }
  return all;
}

std::string tests(const std::vector<std::string>& conditions) {
  std::string source = "a := 1; b := 2";
  std::string result = "c";
  for (const std::string& condition : conditions) {
    source.append("; ")
        .append(result)
        .append(" := 3; if ")
        .append(condition)
        .append(" then ")
        .append(result)
        .append(" := 4");
    ++result[0];
  }
  return source;
}

Guess relation(const std::string& sign, std::vector<std::string> patterns) {
  return {"operators", sign, std::move(patterns),
          tests({"a " + sign + " b", "a " + sign + " a", "b " + sign + " a"})};
}

std::vector<Guess> allGuesses() {
  using namespace dialect::trait;
  return {
      {"commands", "<x> := <e>", {"<x> := <e>", "<x> = <e>", "<x> <- <e>"}, "a := 1"},
      {"commands",
       "print <e>",
       {"print <e>", "print(<e>)", "write <e>", "write(<e>)", "output <e>", "println(<e>)",
        "writeln(<e>)", "!<e>"},
       "a := 1"},
      {"commands", "{ <c> }", {"{ <c> }", "( <c> )", "begin <c> end"}, ""},
      {"commands", "while <b> do <c>",
       headedBy({"while <b> do <c> od", "while <b> do <c> done", "while <b> do <c> end",
                 "while <b> do <c> endwhile", "while <b> do <c> end while", "while <b> do <c>",
                 "while <b> { <c> }", "while <b> do { <c> }", "while <b> <c> end",
                 "while (<b>) <c>"}),
       "a := 0; c := 0; while a < 2 do { c := c + 3; a := a + 1 }"},
      {"commands", "if <b> then <c1> else <c2>",
       headedBy({"if <b> then <c1> else <c2> fi", "if <b> then <c1> else <c2> end",
                 "if <b> then <c1> else <c2> endif", "if <b> then <c1> else <c2> end if",
                 "if <b> then <c1> else <c2>", "if <b> { <c1> } else { <c2> }",
                 "if <b> then { <c1> } else { <c2> }", "if (<b>) <c1> else <c2>"}),
       "a := 1; b := 2; if a < b then { a := 3; b := 2 } else { a := 5; b := 6 }; if a < b then { "
       "a := 7; b := 8 } else { a := a + 1; b := b + 7 }"},
      {"commands", "if <b> then <c>",
       headedBy({"if <b> then <c> fi", "if <b> then <c> end", "if <b> then <c> endif",
                 "if <b> then <c> end if", "if <b> then <c>", "if <b> { <c> }",
                 "if <b> then { <c> }", "if (<b>) <c>"}),
       "a := 1; b := 2; if a < b then { a := 3; b := 2 }; if a < b then { a := 7; b := 8 }"},
      {"commands", "skip", {"skip", "nop", "pass"}, "a := 1; skip"},
      {"operators", "-", {"-"}, "a := 7; b := a - 2"},
      {"operators", "*", {"*"}, "a := 7; b := a * 3"},
      {"operators", "/", {"/", "div"}, "a := 12; b := a / 4"},
      {"operators", "%", {"%", "mod"}, "a := 14; b := a % 4"},
      {"operands", "(<e>)", {"(<e>)"}, "a := 7; b := a + (a + 1)"},
      {"prefixes", "-", {"-"}, "a := 7; b := -a; b := b + 9"},
      relation("<", {"<"}),
      relation("<=", {"<=", "≤"}),
      relation(">", {">"}),
      relation(">=", {">=", "≥"}),
      relation("=", {"==", "="}),
      relation("!=", {"!=", "<>", "/=", "≠"}),
      {"operands", "true", {"true", "True", "tt"}, tests({"true"})},
      {"operands", "false", {"false", "False", "ff"}, tests({"false"})},
      {"prefixes",
       "not",
       {"not", "!", "~", "¬"},
       tests({"not a < b", "not b < a"}),
       {bracketedCondition}},
      {"operators",
       "and",
       {"and", "&&", "&", "/\\", "∧"},
       tests({"a < b and a < b", "a < b and b < a", "b < a and a < b"}),
       {bareComparison}},
      {"operators",
       "or",
       {"or", "||", "|", "\\/", "∨"},
       tests({"b < a or b < a", "a < b or b < a", "b < a or a < b"}),
       {bareComparison}},
      {"commands", "repeat <c> until <b>",
       headedBy({"repeat <c> until <b>", "repeat { <c> } until <b>", "repeat <c> until <b> end"}),
       "a := 0; c := 0; repeat c := c + 3; a := a + 1 until 1 < a"},
      {"commands",
       "newvar <x> := <e> in <c>",
       {"newvar <x> := <e> in <c>"},
       "a := 1; b := 0; newvar a := 5 in { b := a; a := 2 }"},
      {"commands",
       "input <x>",
       {"input <x>", "read <x>", "read(<x>)"},
       "a := 0; input a; b := a + 1",
       {},
       true},
      {"commands", "assert <b>", {"assert <b>", "assert(<b>)"}, "a := 1; assert a < 2", {}, true}};
}

}  // namespace

std::string Guess::shape() const {
  std::string text;
  dialect::forEachPiece(
      meaning, [&](std::string_view piece) { text += piece; },
      [&](const auto&...) { text += '$'; });
  return text;
}

std::span<const Guess> guesses() {
  static const std::vector<Guess> all = allGuesses();
  return all;
}

const Guess& guessOf(const std::string& shape) {
  return *std::ranges::find(guesses(), shape, &Guess::shape);
}

}  // namespace imp
