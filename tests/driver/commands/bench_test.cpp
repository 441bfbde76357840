#include <gmock/gmock.h>

#include <sstream>

#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::HasSubstr;

TEST(Bench, ReportsEachEngineInEachFormat) {
  const std::string command =
      "echo 'input n; print n' > '<a>&.imp'; echo 3 | imp bench '<a>&.imp' --runs 2 --timeout 600 ";
  EXPECT_THAT(runScript(command).output,
              testing::AllOf(HasSubstr("denotational"), HasSubstr("same result")));
  EXPECT_THAT(runScript(command + "--format json").output,
              testing::AllOf(HasSubstr("\"agree\": true"), HasSubstr("compileSeconds"),
                             HasSubstr("speedUp"), HasSubstr("peakKilobytes")));
  EXPECT_THAT(runScript(command + "--format svg").output,
              testing::AllOf(testing::StartsWith("<svg"), HasSubstr("&lt;a&gt;&amp;.imp")));
}

TEST(Bench, CutsOffAnEngineThatIsTooSlow) {
  const ChildResult result =
      runScript("imp bench -e 'while true do skip' --engines big-step --timeout 0.2");
  EXPECT_EQ(result.status, 5);
  EXPECT_THAT(result.output, HasSubstr("cut off"));
}

TEST(Bench, ThePeakIsThatOfTheProcess) {
  for (const std::string engine : {"big-step", "jit", "native"}) {
    const std::string alone = engine == "native" ? "./p" : "imp run p.imp --engine " + engine;
    std::istringstream peaks(
        runScript("echo 'x := 3; while i < n do { x := x * x; i := i + 1 }; print x % 7' > p.imp\n"
                  "imp build p.imp; env time -f %M " +
                  alone +
                  " n=23 2>&1 > /dev/null\n"
                  "imp bench p.imp n=23 --runs 1 --timeout 600 --format json --engines " +
                  engine + " | grep peakKilobytes | tr -dc 0-9")
            .output);
    double expected = 0;
    double reported = 0;
    ASSERT_TRUE(peaks >> expected >> reported);
    EXPECT_NEAR(reported / expected, 1, 0.15) << engine;
  }
}

}  // namespace
}  // namespace imp::test
