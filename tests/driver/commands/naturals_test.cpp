// `states = "naturals"`: what the prover may assume of a course whose states hold natural numbers.
#include <gmock/gmock.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::EndsWith;
using testing::HasSubstr;

ChildResult patiently(std::vector<std::string> arguments) {
  arguments.insert(arguments.end(), {"--timeout", "120"});
  return runImp(arguments);
}

int statusOver(const char* domain, const std::string& source) {
  return patiently({"verify", "--states", domain, "-e", source}).status;
}

TEST(Naturals, AreTheStatesOfSfAndLoop) {
  for (const char* dialect : {"sf", "loop"}) {
    const ChildResult result =
        patiently({"verify", "--dialect", dialect, "-e", "{{ True }} X := X + 1 {{ X > 0 }}"});
    EXPECT_EQ(result.status, 0) << result.output;
    EXPECT_THAT(result.output, EndsWith("holds (over the natural numbers)\n"));
    EXPECT_THAT(
        patiently({"equiv", "--dialect", dialect, "-e", "Y := X - 0", "-e", "Y := X"}).output,
        "proved: the programs are equivalent (over the natural numbers)\n");
    const ChildResult value = patiently({"eval", "--dialect", dialect, "exists x . x + 1 = 0"});
    EXPECT_EQ(value.output, "false\n");
    EXPECT_THAT(value.errors, HasSubstr("natural numbers"));
    EXPECT_THAT(
        patiently({"denote", "--steps", "--dialect", dialect, "--expression", "forall x . 0 <= x"})
            .output,
        testing::AllOf(HasSubstr("∈ ℕ"), EndsWith("= true\n")));
  }
}

TEST(Naturals, AFlagWinsOverACommentAndACommentOverTheDialect) {
  const std::string triple = "{{ True }} X := X + 1 {{ X > 0 }}";
  const std::string pinned = "(* imp: states=integers *)\n" + triple;
  EXPECT_EQ(patiently({"verify", "--dialect=sf", "--states=integers", "-e", triple}).status, 1);
  EXPECT_EQ(patiently({"verify", "--dialect=sf", "-e", pinned}).status, 1);
  EXPECT_EQ(patiently({"verify", "--dialect=sf", "--states=naturals", "-e", pinned}).status, 0);
}

TEST(Naturals, ATranslationAndAnOutlineKeepTheDomain) {
  const std::string triple = "{{ True }} X := X + 1 {{ X > 0 }}";
  for (const ChildResult& written :
       {runImp({"fmt", "--dialect=sf", "-e", triple}),
        patiently({"verify", "--outline", "--dialect=sf", "-e", triple})})
    EXPECT_EQ(patiently({"verify", "-e", written.output}).status, 0) << written.output;
}

// Each holds of the natural numbers, and is not proved of the integers.
TEST(Naturals, AreAssumedWhereverAValueIsUnknown) {
  for (const std::string source :
       {"input x; assert x >= 0", "havoc x; assert x >= 0", "assert read() >= 0",
        "ensures old(x) >= 0; x := -1", "ensures a >= 0; skip",
        "ensures forall k . k + x >= x; skip", "{true} skip {true} y := x {y >= 0} skip {true}",
        "while x != 0 invariant true do { y := y + x; input x }; assert y >= 0",
        "array a[2]; while x != 0 do { input a[1]; input x }; assert a[1] >= 0",
        "proc f(n) ensures result >= n { return n + g } assert f(x) >= 0"}) {
    EXPECT_EQ(statusOver("naturals", source), 0) << source;
    EXPECT_EQ(statusOver("integers", source), 1) << source;
  }
}

TEST(Naturals, AreNotAssumedOfWhatAProgramMakesNegative) {
  for (const char* source :
       {"x := x - 1; assert x >= 0", "ensures exists k . k = x; x := -1",
        "while y > 0 invariant true do { x := z; z := -1; y := y - 1 }; assert x >= 0",
        "x := -1; {true} skip {x >= 0} skip {true}",
        "a := [0]; while x > 0 invariant true do { a[0] := -1; x := 0 }; assert a[0] >= 0",
        "proc f(n) ensures true { return -1 } assert f(x) >= 0",
        "proc f() ensures true { g := -1 } f(); assert g >= 0",
        "proc f(n) ensures result >= 0 { return n } x := f(-1)",
        "ensures f(-1) >= 0; proc f(n) ensures result >= 0 { return n } skip"})
    EXPECT_EQ(statusOver("naturals", source), 1) << source;
}

TEST(Naturals, AreAllThatARefutationUses) {
  const ChildResult result =
      patiently({"verify", "--states=naturals", "-e", "input y; assert x * x + y * y != 1369"});
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.output, testing::Not(testing::ContainsRegex("(echo |=)-[0-9]")));
  EXPECT_THAT(result.output, EndsWith("(over the natural numbers)\n"));
}

TEST(Naturals, DecideTermination) {
  const auto status = [](const char* domain, const char* source) {
    return patiently({"verify", "--termination", "--states", domain, "-e", source}).status;
  };
  for (const char* source :
       {"while x != 0 do x := x - 1", "while x > 0 do { input d; x := x - d - 1 }"}) {
    EXPECT_EQ(status("naturals", source), 0) << source;
    EXPECT_EQ(status("integers", source), 1) << source;
  }
  EXPECT_EQ(status("naturals", "while x != 0 do x := x - 2"), 1);
}

TEST(Naturals, CanLeaveAPreconditionWithNoState) {
  EXPECT_THAT(patiently({"verify", "--states=naturals", "-e", "requires x < 0; skip"}).errors,
              HasSubstr("no state satisfies"));
}

}  // namespace
}  // namespace imp::test
