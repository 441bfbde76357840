#include "fuzz/learning/probed_constructs.h"

#include <algorithm>

#include "frontend/dialect/phrasebook.h"

namespace imp {
namespace {

std::vector<std::string> withBracketedForms(const std::vector<std::string>& patterns) {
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

// Returns a probe that tests a condition with a loop instead of `if`. The condition is true at
// first, and the body makes it false.
std::string loopOn(const std::string& condition, char holds, char fails) {
  return std::string("b := 2; c := 3; a := ") + holds + "; while " + condition +
         " do { a := " + fails + "; c := 4 }";
}

ProbedConstruct relation(const std::string& sign, std::vector<std::string> patterns) {
  const auto comparison = std::ranges::find(probedComparisons(), sign, &ProbedComparison::sign);
  return {"operators",
          sign,
          std::move(patterns),
          {tests({"a " + sign + " b", "a " + sign + " a", "b " + sign + " a"}),
           loopOn("a " + sign + " b", comparison->holds, comparison->fails)}};
}

std::vector<ProbedConstruct> allProbedConstructs() {
  using namespace dialect::trait;
  return {
      {"commands", "<x> := <e>", {"<x> := <e>", "<x> = <e>", "<x> <- <e>"}, {}},
      {"commands",
       "print <e>",
       {"print <e>", "print(<e>)", "write <e>", "write(<e>)", "output <e>", "println(<e>)",
        "writeln(<e>)", "!<e>"},
       {"a := 1; print a"}},
      {"commands", "{ <c> }", {"{ <c> }", "( <c> )", "begin <c> end"}, {}},
      {"commands",
       "while <b> do <c>",
       withBracketedForms({"while <b> do <c> od", "while <b> do <c> done", "while <b> do <c> end",
                           "while <b> do <c> endwhile", "while <b> do <c> end while",
                           "while <b> do <c>", "while <b> { <c> }", "while <b> do { <c> }",
                           "while <b> <c> end", "while (<b>) <c>"}),
       {"a := T; b := 2; c := 0; d := T; e := 5; while a ? b do { c := e; e := 6; a := d; d := F "
        "}"}},
      {"commands",
       "if <b> then <c1> else <c2>",
       withBracketedForms({"if <b> then <c1> else <c2> fi", "if <b> then <c1> else <c2> end",
                           "if <b> then <c1> else <c2> endif", "if <b> then <c1> else <c2> end if",
                           "if <b> then <c1> else <c2>", "if <b> { <c1> } else { <c2> }",
                           "if <b> then { <c1> } else { <c2> }", "if (<b>) <c1> else <c2>"}),
       {"a := T; b := 2; c := 0; d := 0; if a ? b then { a := F; c := 4 } else { a := 5; c := 6 }; "
        "if a ? b then { a := 7; d := 8 } else { d := c; c := 9 }"}},
      {"commands",
       "if <b> then <c>",
       withBracketedForms({"if <b> then <c> fi", "if <b> then <c> end", "if <b> then <c> endif",
                           "if <b> then <c> end if", "if <b> then <c>", "if <b> { <c> }",
                           "if <b> then { <c> }", "if (<b>) <c>"}),
       {"a := T; b := 2; c := 0; if a ? b then { a := F; c := 4 }; if a ? b then { a := 7; c := 8 "
        "}"}},
      {"commands", "skip", {"skip", "nop", "pass"}, {"a := 1; skip"}},
      {"operators", "-", {"-"}, {"a := 7; b := a - 2"}},
      {"operators", "*", {"*"}, {"a := 7; b := a * 3"}},
      {"operators", "/", {"/", "div"}, {"a := 12; b := a / 4"}},
      {"operators", "%", {"%", "mod"}, {"a := 14; b := a % 4"}},
      {"operands", "(<e>)", {"(<e>)"}, {"a := 7; b := a + (a + 1)", "a := 7; b := a - (a - 1)"}},
      {"prefixes", "-", {"-"}, {"a := 7; b := -a; b := b + 9", "a := 7; b := -a; b := -b"}},
      relation("<", {"<"}),
      relation("<=", {"<=", "≤"}),
      relation(">", {">"}),
      relation(">=", {">=", "≥"}),
      relation("=", {"==", "="}),
      relation("!=", {"!=", "<>", "/=", "≠"}),
      {"operands", "true", {"true", "True", "tt"}, {tests({"true"})}},
      {"operands",
       "false",
       {"false", "False", "ff"},
       {tests({"false"}), "a := 1; while false do a := 2"}},
      {"prefixes",
       "not",
       {"not", "!", "~", "¬"},
       {tests({"not a < b", "not b < a"}), loopOn("not a < b", '3', '1')},
       {bracketedCondition}},
      {"operators",
       "and",
       {"and", "&&", "&", "/\\", "∧"},
       {tests({"a < b and a < b", "a < b and b < a", "b < a and a < b"}),
        loopOn("a < c and a < b", '1', '3')},
       {bareComparison}},
      {"operators",
       "or",
       {"or", "||", "|", "\\/", "∨"},
       {tests({"b < a or b < a", "a < b or b < a", "b < a or a < b"}),
        loopOn("c < b or a < b", '1', '3')},
       {bareComparison}},
      {"commands",
       "repeat <c> until <b>",
       withBracketedForms(
           {"repeat <c> until <b>", "repeat { <c> } until <b>", "repeat <c> until <b> end"}),
       {"b := 2; c := 0; d := 1; e := 5; a := 0; repeat c := e; e := 6; a := d; d := 3 until b < "
        "a"}},
      {"commands",
       "newvar <x> := <e> in <c>",
       {"newvar <x> := <e> in <c>"},
       {"a := 1; b := 0; newvar a := 5 in { b := a; a := 2 }"}},
      {"commands",
       "input <x>",
       {"input <x>", "read <x>", "read(<x>)"},
       {"a := 0; input a; b := a"}},
      {"commands", "assert <b>", {"assert <b>", "assert(<b>)"}, {"a := 1; assert a < 2"}}};
}

}  // namespace

std::string ProbedConstruct::shape() const {
  std::string text;
  dialect::forEachPiece(
      meaning, [&](std::string_view piece) { text += piece; },
      [&](const auto&...) { text += '$'; });
  return text;
}

std::string ProbedConstruct::trait() const { return dialect::traitOf(table, shape()); }

bool ProbedConstruct::isIn(const dialect::Dialect& dialect) const {
  return dialect::Phrasebook(dialect, dialect.testing.without).has(table, shape());
}

std::string ProbedComparison::fill(const std::string& probe) const {
  std::string source;
  for (const char byte : probe) {
    if (byte == '?') {
      source += sign;
    } else {
      source += byte == 'T' ? holds : byte == 'F' ? fails : byte;
    }
  }
  return source;
}

std::span<const ProbedComparison> probedComparisons() {
  static const std::vector<ProbedComparison> all{{"<", '1', '3'},  {"<=", '1', '3'},
                                                 {">", '3', '1'},  {">=", '3', '1'},
                                                 {"!=", '1', '2'}, {"=", '2', '1'}};
  return all;
}

std::span<const ProbedConstruct> probedConstructs() {
  static const std::vector<ProbedConstruct> all = allProbedConstructs();
  return all;
}

const ProbedConstruct& probedConstruct(const std::string& shape) {
  return *std::ranges::find(probedConstructs(), shape, &ProbedConstruct::shape);
}

}  // namespace imp
