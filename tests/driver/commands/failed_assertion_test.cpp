// The commands that show a program's meaning report a failed `assert` as `imp run` does, with the
// values of the assertion's variables.
#include <gmock/gmock.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

TEST(FailedAssertion, HasTheSameMessageInEveryCommand) {
  for (const std::string command :
       {"run --engine=big-step", "trace", "trace --semantics=fine-step",
        "trace --semantics=machine", "derive", "denote", "denote --steps"}) {
    const ChildResult result =
        runScript("imp " + command + " -e 'y := x + 1; newvar z := 5 in assert z < y + x' x=1");
    EXPECT_EQ(result.status, 7) << command;
    EXPECT_EQ(result.errors,
              "<command line>:1:30: error: assertion failed\n  z = 5\n  y = 2\n  x = 1\n")
        << command;
  }
}

TEST(FailedAssertion, HasValuesForAnUnknownStateOnlyIfTheyDoNotDependOnIt) {
  EXPECT_EQ(runImp({"denote", "--steps", "-e", "x := 1; assert x = 2"}).errors,
            "<command line>:1:9: error: assertion failed\n  x = 1\n");
  EXPECT_EQ(runImp({"denote", "--steps", "-e", "x := 1; assert y - y = x"}).errors,
            "<command line>:1:9: error: assertion failed\n");
}

}  // namespace
}  // namespace imp::test
