// `imp fuzz --save` must not replace a program with the dialect file that it learns. The same
// checks for `imp build` and `imp reduce` are tested with those commands.
#include <gmock/gmock.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

TEST(Overwriting, SaveReplacesNeitherAnExampleNorAnotherProgram) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"a.w", "an example"}, {"link", "an example"}, {"b.w", "a source"}, {"c.imp", "a source"}};
  for (const auto& [path, kind] : cases) {
    const ChildResult result = runScript(
        "echo 'print 1' | tee a.w b.w > c.imp; ln -s a.w link\n"
        "imp fuzz --against 'imp run --engine=vm {}' --like a.w --count 0 --save " +
        path + "\necho $?; cat " + path);
    EXPECT_EQ(result.output, "2\nprint 1\n") << path;
    EXPECT_EQ(result.errors, "error: --save would overwrite " + kind + "\n") << path;
  }
}

}  // namespace
}  // namespace imp::test
