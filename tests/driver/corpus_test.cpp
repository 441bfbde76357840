// Programs that other people wrote. They are not part of the project, so this test needs a
// `shared/corpus` folder beside the checkout.
#include <gmock/gmock.h>
#include <llvm/Support/JSON.h>

#include <sstream>

#include "lang/suggestion.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

TEST(Corpus, GivesTheExpectedResults) {
  const std::string folder = inSource("../shared/corpus/");
  if (!std::filesystem::exists(folder)) GTEST_SKIP() << "there is no corpus at " << folder;
  std::istringstream lines(readFile(folder + "expected.jsonl"));
  int checked = 0;
  for (std::string line; std::getline(lines, line); ++checked) {
    const llvm::json::Value value = llvm::cantFail(llvm::json::parse(line));
    const llvm::json::Object& expected = *value.getAsObject();
    const auto text = [&](const char* key) { return expected.getString(key)->str(); };
    SCOPED_TRACE(text("file"));
    std::vector<std::string> words{"run", folder + text("file")};
    for (const auto& word : *expected.getArray("args")) words.push_back(word.getAsString()->str());
    const ChildResult result = runImp(words, text("stdin"));
    EXPECT_EQ(result.status, *expected.getInteger("status")) << result.errors;
    EXPECT_EQ(result.output, text("stdout"));
    for (const auto& word : *expected.getArray("stderr")) {
      EXPECT_THAT(lowerCase(result.errors), testing::HasSubstr(word.getAsString()->lower()));
    }
  }
  EXPECT_GT(checked, 0);
}

}  // namespace
}  // namespace imp::test
