// The editor's TextMate grammar has its own lists of keywords. This test keeps them complete.
#include <gtest/gtest.h>

#include "frontend/dialect/dialect_file.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

TEST(Highlighting, HasEveryKeywordOfTheCoreSyntax) {
  const std::string grammar = "editors/vscode/syntaxes/imp.tmLanguage.json";
  // Each list stands at the start of a pattern or of an alternative, as `(?i:if|then|else)`.
  std::set<std::string> highlighted;
  for (const std::string& list :
       matchesOf(readFile(inSource(grammar)), R"(["|]\(\?i:([a-z|]+)\))")) {
    for (const std::string_view word : split(list, '|')) highlighted.emplace(word);
  }
  const std::vector<std::string> keywords = dialect::builtIn("core").keywords();
  ASSERT_EQ(std::ranges::count(keywords, "while"), 1);
  for (const std::string& keyword : keywords) {
    EXPECT_TRUE(highlighted.contains(keyword))
        << "`" << keyword << "` is a keyword of dialects/core.toml. Add it to one of the lists "
        << "`(?i:…|…)` under \"words\" in " << grammar;
  }
}

}  // namespace
}  // namespace imp::test
