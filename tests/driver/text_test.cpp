// Tests escaping: a string in a program must never be taken for markup or code in anything that
// `imp` writes.
#include <gmock/gmock.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

const std::string hostile = R"(print "</script><b>\\input{x} $%&#_^~ \" %s")";

std::string written(const std::string& command, const std::string& option) {
  const ChildResult result = runImp({command, option, "-e", hostile});
  EXPECT_EQ(result.status, 0) << result.errors;
  return result.output;
}

TEST(Text, IsNoMarkup) {
  using testing::HasSubstr;
  using testing::Not;
  for (const std::string command : {"trace", "derive"}) {
    EXPECT_THAT(written(command, "--format=html"), Not(HasSubstr("<b>\\")));
    EXPECT_THAT(written(command, "--format=html"), Not(HasSubstr("</script><")));
    EXPECT_THAT(written(command, "--format=latex"), Not(HasSubstr("\\input{")));
    EXPECT_THAT(written(command, "--format=latex"), Not(HasSubstr("$%&")));
    EXPECT_THAT(written(command, "--format=json"), HasSubstr(R"(\\\\input{x} $%&#_^~ \\\" %s)"));
  }
}

TEST(Text, IsDataInTheIr) {
  EXPECT_THAT(runImp({"build", "--emit=llvm", "-o", "-", "-e", hostile}).output,
              testing::HasSubstr(R"(</script><b>\\input{x} $%&#_^~ \22 %s\0A)"));
}

}  // namespace
}  // namespace imp::test
