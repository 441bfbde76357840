// Checks that the playground's WebAssembly engine gives the same results as the native `imp`. They
// could differ because `long` and GMP's limbs have only 32 bits in WebAssembly. For `run`, the
// native side is the reference interpreter.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <regex>

#include "fuzz/generation/generator.h"
#include "tests/support/file_case.h"
#include "tests/support/options.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

using Words = std::vector<std::string>;
using Json = nlohmann::json;

struct Case {
  std::string name, command, source;
  Words arguments;
  std::string input = {};
};

Json bytesOf(const std::string& text) {
  return std::vector<unsigned char>(text.begin(), text.end());
}

Json requestFor(const Case& test) {
  Json request{{"task", test.command == "fmt" ? "format" : test.command},
               {"name", "test.imp"},
               {"text", bytesOf(test.source)},
               {"input", bytesOf(test.input)}};
  for (auto word = test.arguments.begin(); word != test.arguments.end(); ++word) {
    const std::size_t sign = word->find('=');
    if (!word->starts_with("--")) {
      request["initial"].push_back(*word);
    } else if (sign != std::string::npos) {
      request["options"][word->substr(2, sign - 2)] = word->substr(sign + 1);
    } else {
      const bool hasValue = word + 1 != test.arguments.end() && !word[1].starts_with("--") &&
                            word[1].find('=') == std::string::npos;
      const std::string key = word->substr(2);
      request["options"][key] = hasValue ? *++word : "";
    }
  }
  return request;
}

ChildResult nativeResultOf(const Case& test) {
  const TemporaryFolder folder;
  replaceFile(folder / "test.imp", test.source);
  Words words{"env", "-C", folder.path(), impPath(), test.command, "test.imp"};
  if (test.command == "run") words.emplace_back("--engine=big-step");
  words.insert(words.end(), test.arguments.begin(), test.arguments.end());
  return runToEnd(words, test.input);
}

// As the engine's JSON would have it, with U+FFFD for a byte that is not UTF-8.
Json asText(const std::string& bytes) {
  return Json::parse(Json(bytes).dump(-1, ' ', false, Json::error_handler_t::replace));
}

// Returns how many of the cases show a value past 2^64, which has 20 digits.
int expectAgreement(const std::vector<Case>& cases) {
  std::string requests;
  for (const Case& test : cases) requests += requestFor(test).dump() + "\n";
  const ChildResult answers = runToEnd({"node", std::getenv("ANSWER")}, requests);
  const std::vector<std::string_view> lines = split(answers.output, '\n');
  EXPECT_EQ(lines.size(), cases.size() + 1) << answers.errors;
  int large = 0;
  for (std::size_t index = 0; index + 1 < lines.size(); ++index) {
    const Case& test = cases.at(index);
    SCOPED_TRACE(test.name + ": " + test.command + " " + join(test.arguments, " "));
    const Json answer = Json::parse(lines[index]);
    const ChildResult expected = nativeResultOf(test);
    EXPECT_EQ(answer["status"], expected.status);
    EXPECT_EQ(answer["output"], asText(expected.output));
    EXPECT_EQ(answer["messages"], asText(expected.errors));
    const auto areDigits = [](char byte, char /*any*/) { return byte >= '0' && byte <= '9'; };
    large += std::ranges::search_n(expected.output, 21, '0', areDigits).empty() ? 0 : 1;
  }
  return large;
}

TEST(Parity, OnTheFileTests) {
  std::vector<Case> cases;
  std::map<std::string, int> leftOut;
  for (const FileCase& test : fileCases()) {
    const Case made{test.name, test.command, test.source, test.arguments, test.input};
    const auto has = [&](const char* pattern) {
      return std::regex_search(join(test.arguments, " "), std::regex(pattern));
    };
    // A page has no compiler, and its input is text that the browser has decoded.
    if (has("(^| )(-O|--engine|--check-ranges|--disable|--set|--cpu)")) {
      ++leftOut["an option of the compiler"];
    } else if (has("^/")) {
      ++leftOut["a second file"];
    } else if (test.input.find('\0') != std::string::npos) {
      ++leftOut["input in UTF-16"];
    } else if (!std::regex_match(test.command,
                                 std::regex("run|check|fmt|trace|derive|denote|syntax|analyze"))) {
      ++leftOut[test.command];
    } else {
      cases.push_back(made);
    }
  }
  expectAgreement(cases);
  std::cout << cases.size() << " file tests; left out: " << Json(leftOut) << '\n';
  EXPECT_LE(fileCases().size() - cases.size() - leftOut["build"], 5U);
}

// Each program is run on each of its inputs. One in five is also traced, which tests the arithmetic
// of the reference interpreters, and is analysed, which tests that of the intervals.
TEST(Parity, OnGeneratedPrograms) {
  std::vector<Case> cases;
  for (int seed = 0; seed < 500; ++seed) {
    const GeneratedCase generated = generate(seed);
    const std::string name = "seed " + std::to_string(seed);
    Words running = optionsFor(generated.settings);
    Words tracing = running;
    running.emplace_back("--state");
    tracing.emplace_back("--max-steps=300");
    for (const Words& input : generated.inputs)
      cases.push_back({name, "run", generated.source, running, join(input, "\n")});
    if (seed % 5 != 0) continue;
    cases.push_back({name, "trace", generated.source, tracing, cases.back().input});
    cases.push_back({name, "analyze", generated.source, {"--analysis=intervals"}});
  }
  const int large = expectAgreement(cases);
  std::cout << cases.size() << " results, " << large << " with a value past 2^64\n";
  EXPECT_GT(large, 100);
}

}  // namespace
}  // namespace imp::test
