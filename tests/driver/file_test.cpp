// Runs every file test through the built `imp`, on every engine.
#include <gmock/gmock.h>
#include <llvm/ADT/StringExtras.h>

#include "engine/engine.h"
#include "lang/suggestion.h"
#include "tests/support/file_case.h"
#include "tests/support/running.h"

namespace imp::test {

void PrintTo(const FileCase& test, std::ostream* stream) { *stream << test.name; }

namespace {

std::vector<std::vector<std::string>> waysToRun(const FileCase& test) {
  if (test.command != "run" || test.status == 1) return {{}};
  std::vector<std::vector<std::string>> ways;
  for (const Engine& engine : engines()) {
    ways.push_back({"--engine=" + engine.name, "-O2"});
    if (engine.compiles) ways.push_back({"--engine=" + engine.name, "-O0"});
  }
  // With no passes, and without one. IMP_EVERY_PASS=1 leaves out each in turn.
  std::vector<std::string> passes;
  for (const auto& [name, summary] : codegen::listPasses()) passes.push_back(name);
  ways.push_back({"--disable-pass", llvm::join(passes, ",")});
  for (std::size_t index = 0; index < passes.size(); ++index) {
    if (std::getenv("IMP_EVERY_PASS") || index == test.source.size() % passes.size())
      ways.push_back({"--disable-pass", passes[index]});
  }
  return ways;
}

using File = testing::TestWithParam<FileCase>;

TEST_P(File, Holds) {
  const FileCase& test = GetParam();
  const TemporaryFolder folder;
  replaceFile(folder / "test.imp", test.source);
  for (const std::vector<std::string>& way : waysToRun(test)) {
    SCOPED_TRACE(testing::PrintToString(way));
    std::vector<std::string> words{"env", "-C", folder.path(), impPath(), test.command, "test.imp"};
    words.insert(words.end(), way.begin(), way.end());
    words.insert(words.end(), test.arguments.begin(), test.arguments.end());
    const ChildResult result = runToEnd(words, test.input);
    EXPECT_EQ(result.status, test.status) << result.errors;
    EXPECT_EQ(result.output, test.output);
    if (test.status == 0 && test.errorWords.empty()) EXPECT_EQ(result.errors, "");
    for (const std::string& word : test.errorWords) {
      EXPECT_THAT(lowerCase(result.errors), testing::HasSubstr(lowerCase(word)));
    }
  }
}

std::string nameOf(const testing::TestParamInfo<FileCase>& info) {
  std::string name = info.param.name;
  std::ranges::replace_if(name, [](char byte) { return byte == '/' || byte == '-'; }, '_');
  return name;
}

INSTANTIATE_TEST_SUITE_P(All, File, testing::ValuesIn(fileCases()), nameOf);

}  // namespace
}  // namespace imp::test
