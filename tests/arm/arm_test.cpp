// Compiles programs for Arm and runs them under qemu. The expected results are those that the file
// tests and the benchmarks state, and the reference interpreter's.
#include <gmock/gmock.h>

#include <regex>

#include "fuzz/generation/generator.h"
#include "lang/exit_status.h"
#include "lang/suggestion.h"
#include "tests/support/file_case.h"
#include "tests/support/options.h"
#include "tests/support/running.h"

namespace imp::test {

void PrintTo(const FileCase& test, std::ostream* stream) { *stream << test.name; }

namespace {

using Words = std::vector<std::string>;

class ArmBuild {
 public:
  explicit ArmBuild(const std::string& source) { replaceFile(folder_ / "test.imp", source); }

  ChildResult build(const Words& options) const {
    return run({impPath(), "build", "test.imp", "--target=aarch64-linux-gnu"}, options, "");
  }
  ChildResult emulate(const Words& values, const std::string& input) const {
    return run({"qemu-aarch64-static", "-L", "/usr/aarch64-linux-gnu", "./test"}, values, input);
  }
  ChildResult interpret(const Words& options, const std::string& input) const {
    return run({impPath(), "run", "test.imp", "--engine=big-step"}, options, input);
  }

 private:
  ChildResult run(Words words, const Words& more, const std::string& input) const {
    words.insert(words.begin(), {"env", "-C", folder_.path()});
    words.insert(words.end(), more.begin(), more.end());
    return runToEnd(words, input);
  }

  TemporaryFolder folder_;
};

// The tests that run a program. A usage error or a rejected source is never compiled.
std::vector<FileCase> casesThatRun() {
  std::vector<FileCase> all = fileCases();
  std::erase_if(all, [](const FileCase& test) {
    return test.command != "run" || test.status == 1 || test.status == 2;
  });
  return all;
}

using ArmFile = testing::TestWithParam<FileCase>;

TEST_P(ArmFile, Holds) {
  const FileCase& test = GetParam();
  const ArmBuild arm(test.source);
  for (const std::string level : {"-O0", "-O2"}) {
    SCOPED_TRACE(level);
    Words options{level};
    Words values;
    for (const std::string& word : test.arguments)
      (std::regex_search(word, std::regex("^[^-][^=]*=")) ? values : options).push_back(word);
    const ChildResult built = arm.build(options);
    ASSERT_EQ(built.status, 0) << built.errors;
    const ChildResult result = arm.emulate(values, test.input);
    EXPECT_EQ(result.status, test.status) << result.errors;
    EXPECT_EQ(result.output, test.output);
    for (const std::string& word : test.errorWords)
      EXPECT_THAT(lowerCase(built.errors + result.errors), testing::HasSubstr(lowerCase(word)));
  }
}

INSTANTIATE_TEST_SUITE_P(All, ArmFile, testing::ValuesIn(casesThatRun()));

using ArmBenchmark = testing::TestWithParam<std::string>;

TEST_P(ArmBenchmark, GivesItsOutput) {
  std::filesystem::path path = GetParam();
  const ArmBuild arm(readFile(path));
  const ChildResult built = arm.build({});
  ASSERT_EQ(built.status, 0) << built.errors;
  const ChildResult result = arm.emulate({}, readFile(path.replace_extension(".in")));
  EXPECT_EQ(result.status, 0) << result.errors;
  EXPECT_EQ(result.output, readFile(path.replace_extension(".out")));
}

INSTANTIATE_TEST_SUITE_P(All, ArmBenchmark,
                         testing::ValuesIn(filesIn("bench/programs/tuned", ".imp")));

using ArmGenerated = testing::TestWithParam<int>;

TEST_P(ArmGenerated, AgreesWithTheReference) {
  const GeneratedCase generated = generate(GetParam());
  const ArmBuild arm(generated.source);
  Words limited = optionsFor(generated.settings);
  limited.emplace_back("--state");
  std::vector<std::pair<std::string, ChildResult>> runs;
  bool allEnd = true;
  for (const Words& words : generated.inputs) {
    std::string input;
    for (const std::string& word : words) input += word + "\n";
    runs.emplace_back(input, arm.interpret(limited, input));
    allEnd = allEnd && runs.back().second.status != exitCode(ExitStatus::Limit);
  }

  // Counting iterations changes the code, so it is left out where the program ends without it.
  Settings settings = generated.settings;
  if (allEnd) settings.limits.maxIterations.reset();
  Words options = optionsFor(settings);
  options.emplace_back("--state");
  options.push_back(std::array{"-O2", "-O1", "-O2", "-O3", "-O2", "-O0"}[GetParam() % 6]);
  const ChildResult built = arm.build(options);
  ASSERT_EQ(built.status, 0) << built.errors;
  for (const auto& [input, expected] : runs) {
    SCOPED_TRACE(generated.source + "\nwith the input\n" + input);
    const ChildResult result = arm.emulate({}, input);
    EXPECT_EQ(result.status, expected.status);
    EXPECT_EQ(result.output, expected.output);
    EXPECT_EQ(built.errors + result.errors, expected.errors);
  }
}

INSTANTIATE_TEST_SUITE_P(All, ArmGenerated, testing::Range(0, 500));

}  // namespace
}  // namespace imp::test
