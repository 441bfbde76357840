// Tests the warning that a procedure assigns the counter of a loop from which it is called, and
// checks that the suggested fix repairs the program.
#include <gmock/gmock.h>

#include "frontend/frontend.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::HasSubstr;

const std::string countsWithI = "proc f() { for i := 1 to 3 do skip; return 0 } ";

// The source after the fix of each warning. The warnings of one procedure have the same fix.
std::string withFixesApplied(std::string source) {
  std::map<std::uint32_t, std::set<std::string>, std::greater<>> insertions;
  for (const Diagnostic& each : parse("test.imp", source).diagnostics) {
    if (each.fix) insertions[each.fix->span.begin].insert(each.fix->text);
  }
  for (const auto& [offset, texts] : insertions) {
    for (const std::string& text : texts) source.insert(offset, text);
  }
  return source;
}

ChildResult runBriefly(const std::string& source) {
  return runImp({"run", "--engine=big-step", "--max-iterations=100", "-e", source},
                repeated("7 ", 200));
}

TEST(SharedCounter, IsWarnedOfAndTheAdviceMendsIt) {
  const std::string loop = "for i := 1 to 3 do { f(); put i }";
  for (const std::string& source : {
           // The kinds of loop.
           countsWithI + loop,
           countsWithI + "for i := 3 downto 1 do { f(); put 4 - i }",
           countsWithI + "s := 2; for i := 1 to 5 by s do { f(); put (i + 1) / 2 }",
           countsWithI + "for (i := 1; i <= 3; i++) { f(); put i }",
           countsWithI + "for (k := 0, i := 1; k < 3; k++, i += 1) { f(); put i }",
           countsWithI + "for i := 1 to 4 do { if i = 4 then continue; f(); put i }",
           countsWithI + "i := 1; while i <= 3 do { f(); put i; i := i + 1 }",
           countsWithI + "repeat i++; var t := f(); put i until i >= 3",
           countsWithI + "do { i++; f(); put i } while i < 3",
           countsWithI + "proc g() { " + loop + " } g()",
           // Where the call stands.
           countsWithI + "for i := 1 to 3 do put f() + i",
           countsWithI + "for i := 1 to 3 do if f() = 0 then put i",
           countsWithI + "a := [0]; for i := 1 to 3 do { a[f()] := 1; put i }",
           countsWithI + "for (i := 1; f() + i <= 3; i++) put i",
           countsWithI + "for i := 1 to 3 do for j := 0 to f() do put i",
           countsWithI + "for i := 1 to 3 do { loop 1 do try f() catch skip; put i }",
           // How the procedure sets the counter.
           "proc f() { input i } " + loop,
           "proc f() { i++ } " + loop,
           "proc f() { k, i := 1, 9 } " + loop,
           "proc g(res r) { r := 9 } proc f() { g(i) } " + loop,
           "proc f() { { var i := 1 }; i := 9 } " + loop,
           "proc f() { g() } proc g() { x := h() } proc h() { i := 9 } " + loop,
           "proc f() { g(); h() } proc g() { i := 8 } proc h() { i := 9 } " + loop,
           "proc f() { g(1) } proc g(n) { if n then h() else k() } proc h() { g(0) } "
           "proc k() { i := 9 } " +
               loop,
           std::string("proc f(n) { for i := 1 to 3 do if n then { f(0); put i } } f(1)"),
       }) {
    SCOPED_TRACE(source);
    const ChildResult before = runBriefly(source);
    EXPECT_THAT(before.errors, HasSubstr("write `var i`"));
    EXPECT_NE(before.output, "123");
    const ChildResult after = runBriefly(withFixesApplied(source));
    EXPECT_EQ(after.errors, "");
    EXPECT_EQ(after.output, "123");
  }
}

TEST(SharedCounter, IsSilentWhereNoCallDisturbsALoop) {
  const std::string loop = "for i := 1 to 3 do f(1)";
  for (const std::string& source : {
           "proc f(n) { var i; for i := 1 to 3 do skip } " + loop,
           "proc f(i) { i := 9 } " + loop,
           "proc f(n) { for (var i := 0; i < 3; i++) skip } " + loop,
           "proc f(n) { j := i } proc g() { i := 9 } g(); " + loop,
           countsWithI + "{ var i; for i := 1 to 3 do f() }",
           countsWithI + "newvar i := 0 in while i < 3 do { f(); i++ }",
           countsWithI + "for (var i := 0; i < 3; i++) f()",
           countsWithI + "proc g(i) { for i := 1 to 3 do f() } g(0)",
           countsWithI + "f(); for i := f() to f() + 3 by f() + 1 do skip; f()",
           countsWithI + "for (i := f(); i < 3; i++) skip",
           countsWithI + "loop 3 do f()",
           // These loops share a variable with a procedure on purpose.
           std::string("proc next() { i++ } for (i := 0; i < 3; next()) skip"),
           std::string("proc next(res r) { r := i + 1 } for (i := 0; i < 3; next(i)) skip"),
           std::string("proc next() { input i } while i != 7 do next()"),
           std::string(
               "proc push() { n++ } n := 2; while n > 0 do { n--; k++; if k < 2 then push() }"),
       }) {
    const ChildResult result = runImp({"check", "--format=json", "-e", source});
    EXPECT_EQ(result.status, 0) << source << result.output;
    EXPECT_THAT(result.output, testing::Not(HasSubstr("shared-counter"))) << source;
  }
}

TEST(SharedCounter, IsShownByEachCommandThatReadsAProgram) {
  for (const std::string command : {"run", "check", "build", "trace", "verify --timeout 200"}) {
    const ChildResult result = runScript(
        "echo '" + countsWithI + "for i := 1 to 3 do f()' > p.imp; imp " + command + " p.imp");
    EXPECT_EQ(result.status, 0) << command;
    EXPECT_EQ(matchesOf(result.errors, "(\\d+:\\d+): warning"), std::vector<std::string>{"1:67"})
        << command;
  }
}

TEST(SharedCounter, ReachesTheEditor) {
  const std::string open =
      R"({"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {"textDocument": {
          "uri": "untitled:a", "languageId": "imp", "version": 1, "text": ")" +
      countsWithI + "for i := 1 to 3 do f()\"}}}";
  std::string input;
  for (const std::string& message : std::vector<std::string>{
           R"({"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {"capabilities": {}}})",
           open, R"({"jsonrpc": "2.0", "id": 2, "method": "shutdown"})"})
    input += "Content-Length: " + std::to_string(message.size()) + "\r\n\r\n" + message;
  EXPECT_THAT(runImp({"lsp"}, input).output,
              testing::AllOf(HasSubstr("shared-counter"), HasSubstr("`var i`")));
}

TEST(SharedCounter, NamesEachLoopOnce) {
  const std::string loops = "\nfor i := 1 to 3 do { f(); f() }\nfor i := 1 to 3 do f()";
  EXPECT_THAT(matchesOf(runBriefly(countsWithI + loops).errors, "(\\d+:\\d+): warning"),
              testing::ElementsAre("2:22", "3:20"));
}

TEST(SharedCounter, AResultArgumentGetsOtherAdvice) {
  EXPECT_THAT(runBriefly("proc g(res r) { r := 9 } for i := 1 to 3 do g(i)").errors,
              testing::AllOf(HasSubstr("`g` sets `i`"), HasSubstr("pass another variable")));
}

TEST(SharedCounter, ABareBodyIsToldToTakeBraces) {
  EXPECT_THAT(runBriefly("proc f() i := 9; for i := 1 to 3 do f()").errors,
              HasSubstr("inside braces"));
}

TEST(SharedCounter, PointsIntoTheSourceOfADialect) {
  const ChildResult result = runImp({"check", "--dialect=c", "-"},
                                    "int i;\nvoid f() { i = 9; }\n"
                                    "int main() { for (i = 0; i < 3; i++) f(); }");
  EXPECT_THAT(result.errors, testing::AllOf(HasSubstr("3:38: warning"), HasSubstr("2:12: note"),
                                            HasSubstr("your dialect's declaration")));
}

TEST(SharedCounter, SeesTheProceduresOfEarlierEntries) {
  const ChildResult result = runImp({"repl"}, countsWithI + "\nfor i := 1 to 3 do f()\nx := 1\n");
  EXPECT_EQ(matchesOf(result.errors, "(warning|note):"), std::vector<std::string>{"warning"});
}

}  // namespace
}  // namespace imp::test
