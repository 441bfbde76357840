// Tests programs that run for a long time or never terminate. Their traces must appear as they run,
// their documents must still be closed, and the compiler must not assume that their loops end.
#include <gmock/gmock.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

TEST(Endless, ATraceCanBeWatched) {
  const ChildResult result = runScript("imp trace -e 'while true do print 1' | head -n 3000");
  EXPECT_THAT(result.output,
              testing::EndsWith("2999 ─1!→ ⟨skip; while true do print 1, {}⟩  [SEQ1, PRINT]\n"));
  EXPECT_EQ(result.errors, "");
}

TEST(Endless, ADocumentIsStillClosed) {
  for (const auto& [format, end] :
       {std::pair{"--format=html", "</html>\n"}, {"--format=latex", "\\end{document}\n"}}) {
    const ChildResult result = runImp({"trace", format, "-e", "while true do skip"});
    EXPECT_EQ(result.status, 5);
    EXPECT_THAT(result.errors, testing::HasSubstr("after step 1000 (--max-steps)"));
    EXPECT_THAT(result.output, testing::HasSubstr("The step limit was reached"));
    EXPECT_THAT(result.output, testing::EndsWith(end));
  }
}

// Only the inner loop's exit condition keeps the divisor from being 0. A slow machine cannot fail
// this test: whenever the program is stopped, it must still be running.
TEST(Endless, NoDivisionIsHoistedAboveALoopThatDoesNotEnd) {
  const std::string loop =
      "while i < n do { k := i; while d <= 0 or k > 0 do k := k / 2; s := s + a / d + k; "
      "i := i + 1 }";
  const TemporaryFolder folder;
  const std::string built = folder / "endless";
  for (const std::string& source : {loop, "proc f() { " + loop + " } f()"}) {
    for (const std::string level : {"-O0", "-O1", "-O2", "-O3"}) {
      ASSERT_EQ(runImp({"build", level, "-e", source, "-o", built}).status, 0);
      const ChildResult result = runCommand({built, "n=3", "d=0", "a=-7"}, {"", 0.3});
      EXPECT_TRUE(result.timedOut) << level << " ended with " << result.status << ": " << source;
    }
  }
}

TEST(Endless, TheChainIsCutOff) {
  const ChildResult result = runImp({"denote", "-e", "while true do skip"});
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.output, testing::HasSubstr("Γ¹⁰⁰(⊥)  ⊥\nStill ⊥ at Γ¹⁰⁰(⊥)"));
}

// The smallest frame that each iteration could leave behind would add up to 16 MB.
TEST(Endless, LoopsRunInConstantMemory) {
  const std::string source =
      "while n > 0 do newvar t := 1 in { repeat skip until true; n := n - t }";
  for (const std::string engine : {"big-step", "small-step", "fine-step", "denotational", "vm"}) {
    const ChildResult few = runImp({"run", "--engine=" + engine, "-e", source, "n=10"});
    const ChildResult many = runImp({"run", "--engine=" + engine, "-e", source, "n=1000000"});
    EXPECT_EQ(many.output, "n = 0\n") << engine;
    EXPECT_LT(many.peakKilobytes, few.peakKilobytes + 4096) << engine;
  }
}

}  // namespace
}  // namespace imp::test
