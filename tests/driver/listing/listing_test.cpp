// Tests the listings of `imp build` that are for people: the LLVM IR with its source in comments,
// the control-flow graph and the HTML page.
#include <gmock/gmock.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

std::string emitted(const std::string& kind, const std::string& source,
                    std::vector<std::string> more = {}) {
  more.insert(more.begin(), {"build", "--emit=" + kind, "-o", "-", "-e", source});
  const ChildResult result = runImp(more);
  EXPECT_EQ(result.status, 0) << result.errors;
  return result.output;
}

constexpr const char* countdown =
    "WHILE n > 0 DO\n  IF n % 2 = 0 THEN print \"a;\" ELSE total := total + n FI;\n  n := n - "
    "1\nOD";

TEST(Listing, NamesTheIrAfterTheSource) {
  const std::string ir = emitted("llvm", countdown, {"-O0"});
  EXPECT_THAT(matchesOf(ir, "\n((?:while|if)\\.[a-z]+):"),
              ElementsAre("while.head", "while.body", "if.then", "if.else", "if.end", "while.end"));
  EXPECT_THAT(matchesOf(ir, "\n  ; (.*)"),
              ElementsAre("1: WHILE n > 0 DO", "2: IF n % 2 = 0 THEN", "2: print \"a;\"",
                          "2: total := total + n", "3: n := n - 1"));
  EXPECT_THAT(ir, ContainsRegex("%total = load i64, ptr %total.addr"));
  EXPECT_THAT(ir, Not(HasSubstr("!dbg")));
}

TEST(Listing, NamesProceduresAndHandlers) {
  const std::string ir =
      emitted("llvm", "proc gcd(a) { try return 1 / a catch skip } print gcd(2)", {"-O0"});
  EXPECT_THAT(ir, ContainsRegex("define .* @imp.procedure.gcd"));
  EXPECT_THAT(ir, HasSubstr("\ntry.catch:"));
}

TEST(Listing, ACaptionIsOneWholeCommand) {
  for (const char* dialect : {"--dialect=core", "--dialect=common"}) {
    EXPECT_THAT(
        matchesOf(emitted("llvm",
                          "array a[3]; x++; y := (x + 1) * a[0]; try { z := 1 / y } catch x--; "
                          "print a // all",
                          {"-O0", dialect}),
                  "\n  ; 1: (.*)"),
        testing::IsSupersetOf(
            {"array a[3]", "x++", "y := (x + 1) * a[0]", "z := 1 / y", "x--", "print a"}));
  }
}

TEST(Listing, CaptionsFollowAnyDialect) {
  const ChildResult result = runScript(R"sh(cat > imp.toml <<'EOF'
format = 1
extends = "core"
comments = ["%"]
[commands]
"mientras <b> haz <c> listo" = "while <b> do <c>"
"repite <c> hasta <b>" = "repeat <c> until <b>"
"sube <x> un punto" = "<x> := <x> + 1"
EOF
printf 'mientras n < 9 haz %% cada vez\n sube n un punto listo;\n' > a.imp
echo 'repite end := end + n hasta end > 5 % fin' >> a.imp
imp build -O0 --emit=llvm -o - a.imp | sed -n 's/^  ; //p')sh");
  EXPECT_EQ(result.output,
            "1: mientras n < 9 haz\n2: sube n un punto\n3: repite\n3: end := end + n\n"
            "3: hasta end > 5\n")
      << result.errors;
}

TEST(Listing, ACaptionHasAWholeHeading) {
  const std::string ir = emitted("llvm",
                                 "for (i := 0; i < n; i++) {\n"
                                 "  if i = 1 then { var t := i; s += t } elif i = 2 then s-- }",
                                 {"-O0"});
  const std::vector<std::string> captions = matchesOf(ir, "\n  ; (.*)");
  EXPECT_THAT(
      std::set(captions.begin(), captions.end()),
      testing::UnorderedElementsAre("1: for (i := 0; i < n; i++)", "2: if i = 1 then",
                                    "2: var t := i", "2: s += t", "2: elif i = 2 then", "2: s--"));
}

TEST(Listing, LeavesTheCodeAsItIs) {
  const auto instructionsOf = [](const std::string& text) {
    return matchesOf(text, "[\n>]\t([a-z]\\w*)");
  };
  for (const char* name : {"calls", "sieve", "collatz"}) {
    const std::string source = readFile(inSource("bench/kernels/" + std::string(name) + ".imp"));
    const std::vector<std::string> plain = instructionsOf(emitted("asm", source));
    EXPECT_GT(plain.size(), 50U);
    EXPECT_EQ(instructionsOf(emitted("html", source)), plain) << name;
  }
}

TEST(Listing, SaysWhichChecksAreRemoved) {
  const std::string page = emitted(
      "html",
      "array A[n];\nwhile i < n do {\nA[i] := x * x / d;\nx := x * x + i % 7;\ni := i + 1 }");
  const std::string first =
      page.substr(page.find("<table"),
                  page.find("data-function", page.find("</td></tr>")) - page.find("<table"));
  EXPECT_THAT(first, HasSubstr("5:8 <code>+</code> overflow: removed"));
  EXPECT_THAT(first, HasSubstr("4:16 <code>%</code> zero divisor: removed"));
  EXPECT_THAT(first, HasSubstr("3:15 <code>/</code> zero divisor: kept"));
  EXPECT_THAT(first, HasSubstr("4:8 <code>*</code> overflow: kept"));
  EXPECT_THAT(first, HasSubstr("3:1 <code>A</code> bounds: tested once"));
  EXPECT_THAT(first, HasSubstr("0 &lt;= length(A) &lt;= 2^28"));
}

TEST(Listing, TheGraphHasTheBlocksAndBranchesOfTheIr) {
  const std::string source = "while n > 0 do { print \"\\\"<&amp;>{|}\\\\N\\n\"; n := n - 1 }";
  for (const char* level : {"-O0", "-O2"}) {
    const std::string graph = emitted("cfg", source, {level});
    const std::string ir = emitted("llvm", source, {level});
    const std::string plain = runCommand({"dot", "-Tplain"}, {graph}).output;
    EXPECT_EQ(matchesOf(plain, "\n(node) ").size(), matchesOf(ir, "\n([^ \n]+):").size());
    EXPECT_EQ(matchesOf(plain, "\n(edge) ").size(), matchesOf(ir, "(label) %").size());
    EXPECT_THAT(runCommand({"dot", "-Tsvg"}, {graph}).output,
                HasSubstr(R"(print &quot;\&quot;&lt;&amp;amp;&gt;{|}\\N\n&quot;)"));
  }
}

}  // namespace
}  // namespace imp::test
