// The options for developers of the optimiser, through the built `imp`.
#include <gmock/gmock.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::HasSubstr;

const std::string squares = "input n; while n > 0 do { s := s + n * n % 7; n := n - 1 }; print s";

TEST(Tuning, EachListedPassCanBePrintedAndDisabled) {
  const std::vector<std::string> passes =
      matchesOf(runImp({"build", "--list-passes"}).output, "([a-z-]+) .*\n");
  ASSERT_THAT(passes, testing::IsSupersetOf({"check-elimination", "headroom", "narrowing"}));
  for (const std::string& pass : passes) {
    const ChildResult result =
        runImp({"run", "-e", squares, "--print-after", pass, "--disable-pass", pass}, "7");
    EXPECT_EQ(result.output, "14\n") << pass;
    EXPECT_THAT(result.errors, testing::StartsWith("// after " + pass + "\nfunction imp.loop."));
  }
}

TEST(Tuning, AThresholdChangesTheCode) {
  EXPECT_THAT(runImp({"build", "--list-thresholds"}).output,
              testing::ContainsRegex("\ntallest-nest +24  A"));
  const auto mirWith = [](const std::string& threshold) {
    return runImp({"build", "-e", squares, "--emit=mir", "-o", "-", "--threshold", threshold})
        .output;
  };
  EXPECT_THAT(mirWith("largest-region=99"), HasSubstr("function imp.loop."));
  EXPECT_THAT(mirWith("largest-region=9"), HasSubstr("Nothing is specialised"));
}

TEST(Tuning, AWrongNameOrNumberIsRefused) {
  for (const auto& [option, message] : {std::pair{"--disable-pass=narowing", "narowing"},
                                        {"--threshold=depth=1", "`depth` is not a threshold"},
                                        {"--threshold=inline-depth=4", "from 0 to 3"},
                                        {"--threshold=inline-depth", "from 0 to 3"}}) {
    const ChildResult result = runImp({"run", "-e", squares, option});
    EXPECT_EQ(result.status, 2) << option;
    EXPECT_THAT(result.errors, HasSubstr(message));
  }
}

TEST(Tuning, ForcedSideExitsChangeNoResult) {
  for (const std::string period : {"1", "2", "5"})
    EXPECT_EQ(runImp({"run", "-e", squares, "--force-side-exits", period}, "70").output, "140\n");
}

}  // namespace
}  // namespace imp::test
