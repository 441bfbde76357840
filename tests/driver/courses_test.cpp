// Other courses' programs against what they do in their own course. They are not part of the
// project, so this test needs a `shared/courses` folder beside the checkout.
#include <gmock/gmock.h>
#include <llvm/Support/JSON.h>

#include <regex>
#include <sstream>

#include "tests/support/running.h"

namespace imp::test {
namespace {

std::vector<std::string> textsIn(const llvm::json::Object& object, const char* key) {
  std::vector<std::string> texts;
  for (const auto& each : *object.getArray(key)) texts.push_back(each.getAsString()->str());
  return texts;
}

bool isAsInItsCourse(const llvm::json::Object& expected, const std::vector<std::string>& words,
                     bool& isSilent) {
  const auto run = [&](const char* state) {
    std::vector<std::string> all = words;
    all.emplace_back(state);
    return runImp(all, expected.getString("stdin")->str());
  };
  const ChildResult result = run("--no-state");
  isSilent = result.status != 1 && result.errors.find("warning") == std::string::npos;
  const std::map<std::string, std::set<int>> statuses{{"ok", {0}},
                                                      {"division", {3}},
                                                      {"assert", {7}},
                                                      {"never", {5}},
                                                      {"error", {3, 4, 7, 8, 9, 10}}};
  if (!statuses.at(expected.getString("ends")->str()).contains(result.status)) return false;
  std::string rest = result.output;
  for (const std::string& word : textsIn(expected, "words")) {
    const std::string text = llvm::StringRef(word).trim().str();
    if (rest.find(text) == std::string::npos) return false;
    rest.replace(rest.find(text), text.size(), " ");
  }
  const std::regex numeral("-?[0-9]+");
  const std::vector<std::string> numbers(
      std::sregex_token_iterator(rest.begin(), rest.end(), numeral), {});
  const std::string state = "\n" + run("--state").output.substr(result.output.size());
  return numbers == textsIn(expected, "numbers") &&
         std::ranges::all_of(*expected.getObject("state"), [&](const auto& entry) {
           return state.find("\n" + entry.first.str() + " = " + entry.second.getAsString()->str() +
                             "\n") != std::string::npos;
         });
}

int countRight(const std::string& folder, bool withDialectFiles) {
  std::istringstream lines(readFile(folder + "expected.jsonl"));
  int right = 0;
  for (std::string line; std::getline(lines, line);) {
    const llvm::json::Value value = llvm::cantFail(llvm::json::parse(line));
    const std::filesystem::path file = folder + value.getAsObject()->getString("file")->str();
    std::vector<std::string> words = textsIn(*value.getAsObject(), "args");
    words.insert(words.begin(), {"run", file, "--engine=big-step", "--max-iterations=3000000"});
    const std::string own =
        inSource("tests/dialects/" + file.parent_path().filename().string() + ".toml");
    if (withDialectFiles && std::filesystem::exists(own)) words.push_back("--dialect=" + own);
    bool isSilent = false;
    const bool isRight = isAsInItsCourse(*value.getAsObject(), words, isSilent);
    EXPECT_TRUE(isRight || !isSilent) << file << " is wrong with no warning";
    right += isRight ? 1 : 0;
  }
  return right;
}

TEST(Courses, MostProgramsRunUnchanged) {
  const std::string folder = inSource("../shared/courses/");
  if (!std::filesystem::exists(folder)) GTEST_SKIP() << "there are no courses at " << folder;
  EXPECT_GE(countRight(folder, false), 70);
  EXPECT_GE(countRight(folder, true), 86);
}

}  // namespace
}  // namespace imp::test
