#include "fuzz/blackbox/checklist.h"

#include "fuzz/foreign/implementation.h"
#include "lang/variables.h"

namespace imp {
namespace {

std::string testOf(const std::string& condition, char result) {
  const std::string name{result};
  return "; if " + condition + " then " + name + " := 1 else " + name + " := 2";
}

// A program that tests the condition with every combination of true and false for its `?` holes.
std::string truthTable(const std::string& condition) {
  std::vector<std::string> rows{condition};
  while (rows.front().find('?') != std::string::npos) {
    std::vector<std::string> longer;
    for (const std::string& row : rows)
      longer.insert(longer.end(), {filled(row, "?", "a < b"), filled(row, "?", "b < a")});
    rows = longer;
  }
  std::string source = "a := 1; b := 2";
  char result = 'c';
  for (const std::string& row : rows) source += testOf(row, result++);
  return source;
}

}  // namespace

std::vector<std::string> checklist() {
  std::vector<std::string> all{"a := 12; b := a; a := 345; skip; c := 0", "a := 2; b := 0 - a",
                               "a := 2; b := -a; c := -b", "b := a + 1"};
  for (const std::string op : {"+", "-", "*", "/", "%"}) {
    for (const char* operands :
         {"a := 17; b := 5", "a := 6; b := 6", "a := 0; b := 1", "a := 3; b := 0",
          "a := 0 - 17; b := 5", "a := 17; b := 0 - 5", "a := 0 - 17; b := 0 - 5"})
      all.push_back(operands + ("; c := a " + op + " b"));
  }
  all.insert(all.end(),
             {truthTable("?"), truthTable("?") + testOf("true", 'e') + testOf("false", 'f'),
              "a := 1; b := 0; c := 0; if a < b then b := 5; if b < a then c := 5"});
  for (const std::string relation : {"=", "!=", "<", "<=", ">", ">="}) {
    for (const char* operands : {"a := 9; b := 10", "a := 0 - 2; b := 1"})
      all.push_back(operands + testOf("a " + relation + " b", 'c') +
                    testOf("a " + relation + " a", 'd') + testOf("b " + relation + " a", 'e'));
  }
  for (const char* condition :
       {"not ?", "? and ?", "? or ?", "not not ?", "not ? and ?", "not ? or ?", "? and ? and ?",
        "? or ? or ?", "? or ? and ?", "? and ? or ?", "(? or ?) and ?"})
    all.push_back(truthTable(condition));
  for (const char* value : {"a - b - c", "a - b + c", "a / b / c", "a / b * c", "a + b * c",
                            "a * b + c", "a - b / c", "a - (b - c)", "(a + b) * c"})
    all.push_back(std::string("a := 60; b := 6; c := 2; d := ") + value);
  all.push_back("a := 1; b := 2" + testOf("(a + b) * b < b", 'c') + testOf("b - (a - a) < b", 'd'));
  all.insert(
      all.end(),
      {("a := 1; b := 2; c := 0; if a < b then if b < a then c := 1 else c := 2; d := 0; if "
        "b < a then if a < b then d := 1 else d := 2"),
       "a := 5; b := 0; while a < 3 do b := b + 1; c := 1",
       "a := 0; b := 0; while a < 3 do { a := a + 1; b := b + a; c := b }",
       ("a := 0; c := 0; while a < 3 do { b := 0; while b < 2 do { b := b + 1; c := c + 1 }; "
        "a := a + 1 }"),
       "a := 5; repeat a := a + 1 until 3 < a; b := 0; repeat b := b + 1 until 3 < b",
       "a := 1; newvar a := a + 1 in b := a"});
  return all;
}

std::string withPrints(const std::string& source) {
  const Program program = parseOwn(source);
  std::string text = source;
  for (const Variable x : stateVariables(program)) text += "; print " + program.names[x];
  return text;
}

}  // namespace imp
