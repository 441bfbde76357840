#include <gmock/gmock.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

TEST(Debugging, GdbBreaksStepsAndShowsVariables) {
  const ChildResult result = runScript(R"(
      printf '%s\n' 'f := 1;' 'while n > 0 do {' '  f := f * n;' '  n := n - 1' '};' \
        'newvar n := -7 in' '  print n;' 'print f' > fact.imp
      imp build -g -O0 fact.imp &&
      gdb -nx -batch -iex 'set debuginfod enabled off' -ex 'break fact.imp:3' -ex 'run n=25' -ex 'print n' -ex next -ex 'print f' \
        -ex next -ex next -ex delete -ex 'break fact.imp:7' -ex continue -ex 'print n' -ex 'print f' \
        -ex next -ex 'print n' ./fact | grep -E '^(\$|[0-9]+\s)' | sed 's/0x[0-9a-f]* //')");
  EXPECT_EQ(result.output,
            "3\t  f := f * n;\n$1 = {big = false, value = 25}\n4\t  n := n - 1\n$2 = {big = false, "
            "value = 25}\n"
            "2\twhile n > 0 do {\n3\t  f := f * n;\n7\t  print n;\n$3 = {big = false, value = -7}\n"
            "$4 = {big = true, digits = \"15511210043330985984000000\"}\n8\tprint f\n$5 = {big = "
            "false, value = 0}\n")
      << result.errors;
}

TEST(Debugging, OptimisedCodeHasLinesToo) {
  const ChildResult result =
      runScript("imp build -g " + shellQuoted(inSource("bench/kernels/gcd_sum.imp")) +
                " && echo 2 | ./gcd_sum && readelf --debug-dump=decodedline gcd_sum");
  EXPECT_THAT(result.output, testing::AllOf(testing::StartsWith("5\n"),
                                            testing::ContainsRegex("gcd_sum.imp +9 ")));
}

TEST(Debugging, ABacktraceNamesTheProcedures) {
  const ChildResult result = runScript(R"sh(
      printf '%s\n' 'proc inner(k) {' '  print k' '}' 'proc outer(n) {' '  inner(n + 1)' '}' 'outer(4)' > p.imp
      imp build -g -O0 p.imp &&
      gdb -nx -batch -iex 'set debuginfod enabled off' -ex 'break p.imp:2' -ex run -ex backtrace -ex 'print k' ./p)sh");
  EXPECT_THAT(result.output,
              testing::ContainsRegex("#0 .*inner .*p.imp:2\n#1 .*outer .*p.imp:5\n"));
  EXPECT_THAT(result.output, testing::HasSubstr("value = 5}"));
}

}  // namespace
}  // namespace imp::test
