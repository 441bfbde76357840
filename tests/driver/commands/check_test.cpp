// `imp check`. Each diagnostic has its own test in tests/files/diagnostics.
#include <gmock/gmock.h>
#include <llvm/Support/JSON.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::HasSubstr;

void expectJson(const std::string& source, int status, const std::string& diagnostics) {
  const ChildResult result = runImp({"check", "-", "--format=json"}, source);
  EXPECT_EQ(result.status, status);
  EXPECT_EQ(result.errors, "");
  EXPECT_TRUE(llvm::cantFail(llvm::json::parse(result.output)) ==
              llvm::cantFail(llvm::json::parse(R"({"diagnostics": [)" + diagnostics + "]}")))
      << result.output;
}

TEST(Check, JsonOfACleanProgram) { expectJson("x := 1", 0, ""); }

TEST(Check, JsonOfAWarning) {
  expectJson("año := 1;\nprint añoo", 0, R"({
    "file": "<stdin>", "severity": "warning", "code": "never-set",
    "line": 2, "column": 7, "endLine": 2, "endColumn": 11,
    "message": "`añoo` is read but never set", "help": "did you mean `año`?"})");
}

TEST(Check, JsonOfAnErrorWithANote) {
  expectJson("{ skip", 1, R"({
    "file": "<stdin>", "severity": "error", "code": "missing-closer",
    "line": 1, "column": 7, "endLine": 1, "endColumn": 7, "message": "missing `}` to close `{`",
    "note": {"line": 1, "column": 1, "endLine": 1, "endColumn": 2,
             "message": "this `{` is never closed"}})");
}

TEST(Check, RunsNothingAndIsSilentOnVariablesThatHaveAValue) {
  for (const char* source :
       {"print 1 / 0", "input n; print n", "newvar n := 1 in print n", "requires n > 0; print n"}) {
    const ChildResult result = runImp({"check", "-e", source});
    EXPECT_EQ(result.status, 0) << source;
    EXPECT_EQ(result.output + result.errors, "") << source;
  }
}

TEST(Check, GoesOnAfterABadFileAndGivesTheWorstStatus) {
  const ChildResult result =
      runScript("echo 'x :=' > a.imp; echo 'print y' > c.imp; imp check a.imp b.imp c.imp");
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.errors, testing::AllOf(HasSubstr("a.imp:1:5: error"), HasSubstr("b.imp"),
                                            HasSubstr("c.imp:1:7: warning")));
}

TEST(Check, JsonSurvivesAFileNameThatIsNotUtf8) {
  const ChildResult result =
      runScript(R"(echo 'x :=' > $'a\xf1o.imp'; imp check --format=json $'a\xf1o.imp')");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.output, HasSubstr("a\uFFFDo.imp"));
}

TEST(Check, SuggestsOnlyNamesThatTheSourceHas) {
  EXPECT_THAT(runImp({"check", "-e", "n := 3; for i := 1 to n do print lst"}).errors,
              testing::Not(testing::HasSubstr("did you mean")));
}

TEST(Check, RefusesADeclarationAsTheStepOfALoop) {
  EXPECT_EQ(runImp({"check", "-e", "for (;;array a) skip"}).status, 1);
}

}  // namespace
}  // namespace imp::test
