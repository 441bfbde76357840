// `imp verify --termination`, and what else the prover finds by itself, as a user meets them.
#include <gmock/gmock.h>

#include <regex>

#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::HasSubstr;

ChildResult ending(const std::string& source) {
  return runImp({"verify", "--termination", "--timeout", "120", "-e", source});
}
int statusOfProof(const std::string& source, const char* seconds = "120") {
  return runImp({"verify", "--timeout", seconds, "-e", source}).status;
}

std::string firstMatch(const std::string& text, const std::string& pattern) {
  std::smatch match;
  return std::regex_search(text, match, std::regex(pattern)) ? match[1].str() : "";
}

TEST(Termination, TheClausesThatAreShownCanBePastedIn) {
  for (const auto& [heading, body] : std::map<std::string, std::string>{
           {"while x > 0", "x := x - 1"},
           {"if d > 0 then while x < n", "x := x + d"},
           {"while x > 0 and y >= 0", "if y > 0 then y := y - 1 else { x := x - 1; input y }"},
           {"while x >= 1", "{ x := x + y; y := y + z; z := z - 1 }"},
           {"while x != 0", "if x > 0 then x := x - 1 else x := x + 1"}}) {
    const ChildResult found = ending(heading + " do " + body);
    ASSERT_EQ(found.status, 0) << heading;
    const ChildResult pasted =
        runImp({"verify", "--timeout", "120", "-e",
                heading + firstMatch(found.output, "ends by:(.*)") + " do " + body});
    EXPECT_THAT(pasted.output, HasSubstr("proved: the measure decreases")) << found.output;
    EXPECT_EQ(pasted.status, 0) << pasted.output;
  }
}

TEST(Termination, AMeasureHoldsUnderNaturalSubtractionToo) {
  const std::string head = "// imp: subtraction=natural\nwhile i <= n ";
  const std::string measure =
      firstMatch(ending(head + "do i := i + 1").output, "(decreases [^\n]*)");
  ASSERT_NE(measure, "");
  EXPECT_EQ(ending(head + measure + " do i := i + 1").status, 0) << measure;
}

TEST(Termination, ALexicographicMeasureIsCheckedInItsOrder) {
  const std::string body = " do if y > 0 then y := y - 1 else { x := x - 1; input y }";
  EXPECT_EQ(statusOfProof("while x > 0 and y >= 0 decreases x, y" + body), 0);
  EXPECT_EQ(statusOfProof("while x > 0 and y >= 0 decreases y, x" + body, "1"), 5);
  EXPECT_EQ(runImp({"fmt", "-e", "while x > 0 decreases x,y do skip"}).output,
            "while x > 0\n  decreases x, y\ndo skip\n");
}

TEST(Termination, TheCommandThatIsShownRunsForEver) {
  for (const char* source : {"while x > 0 do if x != 4711 then x := x - 1",
                             "input x; while x > 0 do { input d; x := x - d }",
                             "last := 0; repeat { old := last; input last } until old = last"}) {
    const ChildResult found = ending(source);
    ASSERT_EQ(found.status, 1) << source;
    const ChildResult run =
        runScript(firstMatch(found.output, "\n  (.*imp run.*)") + " --max-iterations 100000");
    EXPECT_THAT(run.errors, HasSubstr("iteration limit")) << found.output;
  }
}

TEST(Termination, IsNoPartOfTheVerdictUnlessItIsAskedFor) {
  EXPECT_EQ(statusOfProof("while x > 0 do x := x + 1"), 0);
  EXPECT_EQ(runImp({"verify", "--termination", "--timeout", "1", "-e",
                    "while n > 1 do if n % 2 = 0 then n := n / 2 else n := 3 * n + 1"})
                .status,
            5);
}

TEST(Termination, DoesNotRestOnAFalseInvariant) {
  EXPECT_THAT(runImp({"verify", "--termination", "--timeout", "2", "-e",
                      "while x != 0 invariant x >= 0 do x := x - 1"})
                  .status,
              testing::AnyOf(1, 5));
}

TEST(SpecificationFunctions, AreUsedOnlyIfTheyArePureAndEnd) {
  const std::string factorial = "proc f(k) { if k = 0 then return 1; return k * f(k - 1) } ";
  EXPECT_EQ(statusOfProof("ensures y = f(5); " + factorial + "y := 120"), 0);
  EXPECT_EQ(statusOfProof("ensures y = f(5); " + factorial + "y := 121"), 1);
  EXPECT_EQ(statusOfProof("requires n >= 0; ensures y = f(n); " + factorial + "y := f(n)"), 0);
  // From f(k) = f(k) + 1 anything would follow.
  for (const auto& [definition, reason] :
       std::map<std::string, std::string>{{"return f(k) + 1", "not proved to end"},
                                          {"return k + g", "reads the global `g`"},
                                          {"while k > 0 do k := k - 1", "has a loop"},
                                          {"print k", "`print k`"}}) {
    const ChildResult result =
        runImp({"verify", "-e", "ensures f(1) = 7; proc f(k) { " + definition + " } skip"});
    EXPECT_EQ(result.status, 5) << definition;
    EXPECT_THAT(result.output, HasSubstr(reason));
  }
}

TEST(SpecificationFunctions, AContractDoesNotProveItself) {
  EXPECT_THAT(
      statusOfProof("ensures f(n) = 7; proc f(k) ensures result = 7 and f(k) = 7 { return k } skip",
                    "2"),
      testing::AnyOf(1, 5));
}

TEST(PolynomialInvariants, ShowLoopsEquivalent) {
  const std::string sums =
      "s := 0; t := 0; i := 0; while i < n do { i := i + 1; s := s + i; t := t + i * i }";
  for (const char* other : {"s := 0; t := 0; i := 0; while i < n do { i := i + 1; s := s + i }; i "
                            ":= 0; while i < n do { i := i + 1; t := t + i * i }",
                            "s := 0; t := 0; if n > 0 then { s := n * (n + 1) / 2; t := n * (n + "
                            "1) * (2 * n + 1) / 6 }"}) {
    EXPECT_EQ(
        runImp({"equiv", "--compare", "s,t", "--timeout", "120", "-e", sums, "-e", other}).status,
        0)
        << other;
  }
}

}  // namespace
}  // namespace imp::test
