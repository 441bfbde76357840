// gdb on the executables of `imp build -g`.
#include <gmock/gmock.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

// Builds the source as p.imp, and runs gdb's commands on it.
std::string gdbOn(const std::string& source, const std::vector<std::string>& commands,
                  bool trustsScript = false) {
  std::string script = "printf %s " + shellQuoted(source) +
                       " > p.imp && imp build -g p.imp && "
                       "gdb -nx -batch -iex 'set debuginfod enabled off'";
  if (trustsScript) script += R"sh( -iex "add-auto-load-safe-path $(pwd -P)")sh";
  for (const std::string& command : commands) script += " -ex " + shellQuoted(command);
  return runScript(script + " ./p 2>&1 | grep -E '^([$#]|[0-9]+\\s|Cannot)'").output;
}

const char* const factorial =
    "f := 1;\nwhile n > 0 do {\n  f := f * n;\n  n := n - 1\n};\nnewvar n := -7 in\n  print n;\n"
    "print f\n";

TEST(Debugging, GdbBreaksStepsAndShowsVariables) {
  EXPECT_EQ(gdbOn(factorial,
                  {"break p.imp:3", "run n=25", "print n", "next", "print f", "next", "next",
                   "delete", "break p.imp:7", "continue", "print n", "print f", "next", "print n"},
                  true),
            "3\t  f := f * n;\n$1 = 25\n4\t  n := n - 1\n$2 = 25\n2\twhile n > 0 do {\n"
            "3\t  f := f * n;\n7\t  print n;\n$3 = -7\n$4 = 15511210043330985984000000\n"
            "8\tprint f\n$5 = 0\n");
}

TEST(Debugging, AWordNeedsNoScriptAndCanBeComputedWith) {
  EXPECT_EQ(gdbOn(factorial, {"break p.imp:3 if n == 3", "run n=5", "print f", "print f * n - 61"}),
            "3\t  f := f * n;\n$1 = 20\n$2 = -1\n");
}

const char* const arrays =
    "proc show(n, b[]) {\n  print n\n}\narray a[3]; array none[0]; array big[2];\n"
    "a[1] := -7; big[1] := 0 - 2 ^ 100; n := 2 ^ 64;\nshow(42, a);\nshow(n, big)\n";

TEST(Debugging, AnArrayIsShownAsItsElements) {
  EXPECT_THAT(
      gdbOn(arrays, {"break p.imp:2", "run", "print b", "print b[1]", "up", "print a"}),
      testing::AllOf(HasSubstr("$1 = {0, -7, 0}\n$2 = -7\n"), HasSubstr("$3 = {0, -7, 0}\n")));
  EXPECT_THAT(gdbOn(arrays, {"break p.imp:7", "run", "print big", "print none"}, true),
              HasSubstr("$1 = {0, -1267650600228229401496703205376}\n$2 = {}\n"));
}

TEST(Debugging, WithoutTheScriptNoBigValueIsShownAsAnotherNumber) {
  EXPECT_THAT(gdbOn(arrays, {"break p.imp:7", "run", "print n", "print big[0]"}),
              ContainsRegex("\\$1 = <needs over 63 bits.*>\nCannot access memory"));
}

TEST(Debugging, AFrameShowsItsArguments) {
  EXPECT_THAT(
      gdbOn("proc inner(k, res r) {\n  print k\n}\nproc outer(n) {\n  inner(n + 1, r)\n}\nn := "
            "9;\nouter(4)\n",
            {"break inner", "run", "backtrace"}),
      ContainsRegex("#0 +inner \\(k=5, r=0\\) at p.imp:.\n#1 .* outer \\(n=4\\) at p.imp:5\n"
                    "#2 .* program \\(\\) at p.imp:8\n"));
  EXPECT_THAT(gdbOn(arrays, {"break p.imp:2", "run", "continue", "backtrace"}, true),
              HasSubstr("#0  show (n=18446744073709551616, b="));
}

TEST(Debugging, OptimisedCodeHasLinesToo) {
  const ChildResult result =
      runScript("imp build -g -O2 " + shellQuoted(inSource("bench/kernels/gcd_sum.imp")) +
                " && echo 2 | ./gcd_sum && readelf --debug-dump=decodedline gcd_sum");
  EXPECT_THAT(result.output,
              testing::AllOf(testing::StartsWith("5\n"), ContainsRegex("gcd_sum.imp +9 ")));
}

}  // namespace
}  // namespace imp::test
