// Each derived form does what its definition, written out here in core syntax, does.
#include <gmock/gmock.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

struct Definition {
  std::string form, meaning;
};

const std::vector<Definition> definitions = {
    {"for i := x to y do { print i; y := y - 1 }",
     "newvar t := y in { i := x; while i <= t do { print i; y := y - 1; i := i + 1 } }"},
    {"for i := x downto y do print i", "i := x; while i >= y do { print i; i := i - 1 }"},
    {"for i := x to y by 3 do print i", "i := x; while i <= y do { print i; i := i + 3 }"},
    {"for i := x downto y by 2 do print i", "i := x; while i >= y do { print i; i := i - 2 }"},
    {"for i := x to y do { if i % 2 = 0 then continue; print i }",
     "i := x; while i <= y do { if i % 2 != 0 then print i; i := i + 1 }"},
    {"for (i := x; i < y; i := i + 2) { if i = 1 then continue; print i }",
     "i := x; while i < y do { if i != 1 then print i; i := i + 2 }"},
    {"for (;;) { i := i + 1; if i > x then break }", "repeat i := i + 1 until i > x"},
    {"loop x do x := x + 2", "newvar t := x in while t > 0 do { x := x + 2; t := t - 1 }"},
    {"do x := x + 1 while x < y", "x := x + 1; while x < y do x := x + 1"},
    {"if x < y then i := 1 elif x = y then i := 2 else i := 3",
     "if x < y then i := 1 else if x = y then i := 2 else i := 3"},
    {"x += y - 1; y *= x + 2; i -= x - y", "x := x + (y - 1); y := y * (x + 2); i := i - (x - y)"},
    {"x /= y", "x := x / y"},
    {"x %= y", "x := x % y"},
    {"x++; y--", "x := x + 1; y := y - 1"},
    {"x, y := y, x + y", "newvar t := y in { y := x + y; x := t }"},
    {"var i := x; int y := i + 1", "i := x; y := i + 1"},
    {"bool i := x < y", "if x < y then i := 1 else i := 0"},
    {"if true then { print x; int x := x + y; print x }", "print x; newvar x := x + y in print x"},
    {"i := (x < y) + 2 * (x = y)", "if x < y then i := 1; if x = y then i := 2"},
    {"if x - y then i := 1", "if x - y != 0 then i := 1"},
    {"i := y != 0 ? x / y : 9", "if y != 0 then i := x / y else i := 9"},
    {"i := -x ^ 2; y := 2 ** 3 ** 2", "i := -(x * x); y := 512"},
    {"i := x ^ y",
     "if y < 0 then i := 1 / 0; i := 1; newvar t := y in while t > 0 do { i := i * x; t := t - 1 "
     "}"},
    {"i := read() - read()", "newvar t := 0 in { input i; input t; i := i - t }"},
    {"assume x < y", "assert x < y"},
    {"havoc x", "input x"},
};

std::string resultOf(const std::string& command, const std::string& start, const char* engine) {
  const ChildResult result =
      runImp({"run", "--state", "--engine", engine, "-e", start + "; " + command}, "17 5");
  EXPECT_NE(result.status, 1) << result.errors;
  return result.output + "status " + std::to_string(result.status);
}

TEST(DerivedForms, MeanWhatTheirDefinitionsDo) {
  for (const auto& [form, meaning] : definitions) {
    for (const std::string start : {"x := -2; y := 5", "x := 4; y := -3", "x := 0; y := 0"}) {
      const std::string expected = resultOf(meaning, "i := 0; " + start, "big-step");
      for (const char* engine : {"big-step", "jit"})
        EXPECT_EQ(resultOf(form, "i := 0; " + start, engine), expected)
            << form << " from " << start;
    }
  }
}

TEST(DerivedForms, AreKeptByTheFormatter) {
  for (const std::string source :
       {"for i := a to b by s do print i", "for i := 9 downto 0 do skip",
        "for (i := 0; i < n; i++) do x += i", "loop n do x--", "do {\n  x *= 2\n} while x < 9",
        "if a then x := 1\nelif b then x := 2\nelse x := 3", "a, b := b, a", "var x := 1, y",
        "bool b := x < y", "x := b ? 1 : 2 ^ read()", "havoc x;\nassume x > 0", "array a[n]",
        "print \"x = \", x"}) {
    EXPECT_EQ(runImp({"fmt", "-e", source}).output, source + "\n");
  }
}

TEST(DerivedForms, AnErrorPointsAtWhatWasWritten) {
  EXPECT_THAT(runImp({"run", "-e", "x := 1; x /= y"}).errors, testing::HasSubstr(":1:11: error"));
  EXPECT_THAT(runImp({"run", "-e", "for i := 1 to 5 / n do skip"}).errors,
              testing::HasSubstr(":1:17: error"));
  EXPECT_THAT(runImp({"run", "--max-iterations=2", "-e", "skip; loop 3 do skip"}).errors,
              testing::HasSubstr(":1:7: error"));
}

TEST(PlacedKeywords, AreVariablesWhereTheyAreOnlyRead) {
  for (const std::string word :
       {"for", "to",    "downto", "by",     "loop",   "elif",     "proc",  "return",
        "res", "val",   "array",  "length", "break",  "continue", "halt",  "abort",
        "try", "catch", "put",    "bool",   "assume", "havoc",    "result"}) {
    const std::string source = "x := " + word + "\nif 1 < " + word + " then print " + word + " * x";
    EXPECT_EQ(runImp({"run", "--engine=big-step", "-e", source, word + "=3"}).output, "9\n")
        << word;
  }
}

}  // namespace
}  // namespace imp::test
