// Tests the commands that take a single expression or predicate instead of a program: `imp eval`,
// and the others with --expression.
#include <gmock/gmock.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::HasSubstr;

TEST(Phrases, AreEvaluatedOrRefusedWithTheirStatus) {
  EXPECT_EQ(runImp({"eval", "x = 1", "x=1", "absent=2"}).output, "true\n");
  EXPECT_EQ(runImp({"eval", "-x", "x=1"}).output, "-1\n");
  EXPECT_EQ(runImp({"eval", "1 / 0"}).status, 3);
  EXPECT_EQ(runImp({"eval", "x := 1"}).status, 1);
  EXPECT_EQ(runImp({"derive", "--expression", "forall x . x = x"}).status, 2);
  const ChildResult hard = runImp(
      {"eval", "exists x . exists y . exists z . x*x*x + y*y*y + z*z*z = 33", "--timeout", "0.5"});
  EXPECT_EQ(hard.output, "unknown\n");
  EXPECT_EQ(hard.status, 5);
}

TEST(Phrases, MayMentionAnArray) {
  EXPECT_EQ(runImp({"eval", "length(a)"}).output, "0\n");
  EXPECT_EQ(runImp({"eval", "a[0]"}).status, 8);
  EXPECT_EQ(runImp({"eval", "length(a) + a[1]", "a=[10, -20]", "absent=[1]"}).output, "-18\n");
  const std::string positive = "forall i . 0 <= i and i < length(a) ==> a[i] > 0";
  EXPECT_EQ(runImp({"eval", positive, "a=[1,2]", "--timeout", "120"}).output, "true\n");
  EXPECT_EQ(runImp({"eval", positive, "a=[1,0]", "--timeout", "120"}).output, "false\n");
  for (const char* command : {"trace", "derive", "denote", "syntax"})
    EXPECT_EQ(runImp({command, "--expression", "n <= length(a)"}).status, 0) << command;
  EXPECT_EQ(runImp({"syntax", "--expression", "a[x]", "--substitute", "x := length(b)"}).output,
            "a[length(b)]\n");
}

TEST(Phrases, AnArrayIsNoIntegerAndAProgramStillDeclaresIts) {
  EXPECT_EQ(runImp({"eval", "a[0] + a"}).status, 1);
  for (const char* value : {"a=1", "a=[1", "a=[1,,2]", "a=[x]"})
    EXPECT_EQ(runImp({"eval", "a[0]", value}).status, 2) << value;
  EXPECT_EQ(runImp({"run", "-e", "x := length(a)"}).status, 1);
  EXPECT_EQ(runImp({"run", "-e", "array a[1]", "a=[1]"}).status, 2);
}

TEST(Phrases, ABoundNameMayBeGivenAValue) {
  EXPECT_EQ(runImp({"run", "-e", "newvar x := 1 in y := x", "x=5"}).output, "y = 1\n");
  EXPECT_EQ(runImp({"run", "-e", "y := 1", "x=5"}).status, 2);
}

TEST(Phrases, AreSubstitutedAllAtOnce) {
  for (const std::vector<std::string>& way : std::vector<std::vector<std::string>>{
           {"--substitute", "x := y, y := x"},
           {"--substitute", "x, y := y, x"},
           {"--substitute", "x := y", "--substitute", "y := x"}}) {
    std::vector<std::string> arguments{"syntax", "--expression", "x - y"};
    arguments.insert(arguments.end(), way.begin(), way.end());
    EXPECT_EQ(runImp(arguments).output, "y - x\n");
  }
  EXPECT_EQ(runImp({"syntax", "-e", "x := y", "--substitute", "x := 1"}).status, 2);
  EXPECT_EQ(runImp({"syntax", "-e", "newvar x := y in z := x", "--free"}).output,
            "free: y, z\nassigned: z\n");
}

TEST(Phrases, ASpecificationHasNoErrorInAWorkingEither) {
  for (const char* phrase : {"exists y . y = 1 / 0", "true ==> 1 / 0 = 0",
                             "1 / 0 = 0 and forall x . x = x", "forall x . 1 - 2 < 0",
                             "forall x . 2 ^ -1 = x or true", "exists y . x / y = 0 and y = 0"}) {
    const ChildResult result =
        runImp({"denote", "--steps", "--subtraction=error", "--expression", phrase, "x=1"});
    EXPECT_EQ(result.status, 0) << result.errors;
    EXPECT_EQ(result.output.find("err"), std::string::npos) << result.output;
    EXPECT_NE(result.output.find("= true\n"), std::string::npos) << result.output;
  }
}

TEST(Phrases, ALimitIsNoDenotation) {
  const ChildResult result = runImp({"denote", "--max-bits", "8", "--expression", "200 * 200"});
  EXPECT_EQ(result.status, 5);
  EXPECT_EQ(result.output, "");
}

TEST(Phrases, ANumeralAloneIsHeldToTheNumberLimit) {
  for (const char* command : {"trace", "derive", "denote"}) {
    for (const char* rules : {"--rules=imp", "--rules=nielson", "--rules=ufpel"}) {
      EXPECT_EQ(runImp({command, rules, "--max-bits=8", "--expression", "255"}).status, 0)
          << command;
      EXPECT_EQ(runImp({command, rules, "--max-bits=8", "--expression", "256"}).status, 5)
          << command;
    }
  }
}

TEST(Phrases, AnOperandThatMayBeSkippedIsNoErrorInAWorking) {
  for (const char* source :
       {"if x > 0 and 1 / 0 = 1 then y := 1", "x := y > 0 ? 1 / 0 : 1; x := 0"}) {
    const ChildResult result = runImp({"denote", "--steps", "--logic=short-circuit", "-e", source});
    EXPECT_EQ(result.status, 0) << result.errors;
    EXPECT_THAT(result.output, testing::Not(HasSubstr("= err")));
    EXPECT_THAT(result.output, HasSubstr("In a state where an operation above has no value"));
  }
}

TEST(Phrases, ALimitLeavesAWholeDocument) {
  EXPECT_THAT(
      runImp({"denote", "--expression", "100 * 100", "--max-bits=8", "--format=latex"}).output,
      HasSubstr("\\end{document}"));
}

TEST(Phrases, ADenotationHasTheCoursesWordForAnError) {
  EXPECT_THAT(runImp({"denote", "--rules=unr", "-e", "x := 1 / 0"}).output, HasSubstr("err_c"));
}

TEST(Phrases, APredicateCannotReadWhatIsUnset) {
  EXPECT_EQ(runImp({"eval", "true ==> x = 0", "--unset=error"}).status, 10);
  EXPECT_EQ(runImp({"eval", "true ==> x = 0", "x=0", "--unset=error"}).output, "true\n");
}

TEST(Phrases, AnArrayIsNotSubstitutedAsAnInteger) {
  for (const char* substitution : {"a := b", "x := a", ""})
    EXPECT_EQ(
        runImp({"syntax", "-e", "array a[3]; y := x + a[0]", "--substitute", substitution}).status,
        2);
  EXPECT_EQ(runImp({"syntax", "--expression", "x", "--substitute", "x := 1;"}).output, "1\n");
}

}  // namespace
}  // namespace imp::test
