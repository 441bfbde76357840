// Tests the reports of `imp bench`: its formats, the break-even time, the cut-off and the peak
// memory.
#include <gmock/gmock.h>

#include <sstream>

#include "engine/measure/report.h"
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

// At a quarter of the machine's time, 0.4 s on the machine is 0.3 + 0.1 s when it is compiled.
TEST(Bench, SaysWhenCompilingStartsToPay) {
  const auto timing = [](const char* engine, double compiling, double running) {
    return Timing{engine, {{compiling}}, {{running}}, 0, 0, "", ""};
  };
  BenchReport report{"a.imp", 5, {timing("jit", 0.3, 0.5), timing("vm", 0, 2)}};
  EXPECT_THAT(report.toText(), HasSubstr("to pay at a running time on vm of 400.0 ms for jit."));
  EXPECT_THAT(report.toJson(), testing::ContainsRegex("\"breakEvenSeconds\": 0.(4|39999)"));
  report.timings.front() = timing("jit", 0.3, 2.5);
  EXPECT_THAT(report.toText(), HasSubstr("no faster than vm"));
  EXPECT_THAT(report.toJson(), testing::Not(HasSubstr("breakEvenSeconds")));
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
