// The exit statuses are defined in lang/exit_status.h, and described in both docs/commands.md and
// the manual page. These tests fail if the three lists differ.
#include <gmock/gmock.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

// The part of the text from `heading` up to `next`, or up to its end.
std::string sectionOf(const std::string& text, const std::string& heading,
                      const std::string& next) {
  const std::size_t begin = text.find(heading);
  return text.substr(begin, text.find(next, begin + heading.size()) - begin);
}

std::string documentedStatuses() {
  return sectionOf(readFile(inSource("docs/commands.md")), "## Exit statuses", "\n## ");
}

TEST(ExitStatuses, AreAllInTheDocs) {
  const std::vector<std::string> defined =
      matchesOf(readFile(inSource("lang/exit_status.h")), R"(\w = (\d+),)");
  EXPECT_THAT(defined, testing::Contains("70"));
  EXPECT_EQ(matchesOf(documentedStatuses(), R"(\| (\d+) \|)"), defined)
      << "give each status a row under `Exit statuses` in docs/commands.md";
}

TEST(ExitStatuses, HaveTheSameMeaningsInTheManualPage) {
  std::string docs = documentedStatuses();
  std::erase(docs, '`');
  std::string manual = sectionOf(runImp({"--man-page"}).output, ".SH EXIT STATUS", ".SH ");
  std::erase(manual, '\\');
  const char* advice = "copy the table of docs/commands.md to driver/command_line/manual.cpp";
  EXPECT_EQ(matchesOf(manual, R"(\.B &(\d+))"), matchesOf(docs, R"(\| (\d+) \|)")) << advice;
  EXPECT_EQ(matchesOf(manual, R"(\.B &\d+\n&(.*))"), matchesOf(docs, R"(\| \d+ \| (.*) \|)"))
      << advice;
}

}  // namespace
}  // namespace imp::test
