// CTest reports a skip only for a test that has an entry of its own. See `imp_test`.
#include <gmock/gmock.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

TEST(Skips, EachTestThatMaySkipIsListed) {
  const std::string macro = std::string("GTEST_") + "SKIP()";
  int found = 0;
  for (const std::string& file : filesIn("tests", ".cpp")) {
    const std::string text = readFile(file);
    for (std::size_t at = text.find(macro); at != std::string::npos;
         at = text.find(macro, at + 1)) {
      ++found;
      const std::size_t open = text.find('(', text.rfind("\nTEST", at)) + 1;
      std::string name = text.substr(open, text.find(')', open) - open);
      name.replace(name.find(", "), 2, ".");
      const std::filesystem::path folder =
          *std::filesystem::path(file).lexically_relative(inSource("tests")).begin();
      EXPECT_THAT(readFile(inSource("tests" / folder / "CMakeLists.txt")), testing::HasSubstr(name))
          << "list it after MAY_SKIP";
    }
  }
  EXPECT_GT(found, 0);
}

}  // namespace
}  // namespace imp::test
