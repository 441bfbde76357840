// The fixture for the grader's tests: a temporary folder with a suite and a class of submissions.
// Each submission is a pair of shell scripts, `build` and `run`.
#pragma once

#include <gmock/gmock.h>
#include <llvm/Support/FormatVariadic.h>
#include <llvm/Support/JSON.h>

#include "tests/support/running.h"

namespace imp::test {

class Class {
 public:
  std::string operator/(const std::string& name) const { return folder_ / name; }

  void add(const std::string& name, const std::string& run,
           const std::string& build = "true") const {
    makeFolders(folder_ / ("class/" + name));
    replaceFile(folder_ / ("class/" + name + "/run"), run + "\n");
    replaceFile(folder_ / ("class/" + name + "/build"), build + "\n");
  }

  ChildResult run(const std::string& script) const {
    return runScript("export XDG_STATE_HOME=$PWD/state\n" + script, folder_.path());
  }

  static std::string command(const std::string& options) {
    return "imp grade suite class/* --build 'sh build' --against 'sh run {}' " + options;
  }
  ChildResult grade(const std::string& options) const { return run(command(options)); }

  // One group `g`, in which the test n prints n.
  void writeSuite(int tests, const std::string& settings = "") const {
    makeFolders(folder_ / "suite/g");
    replaceFile(folder_ / "suite/suite.toml", "format = 1\ndialect = 'core'\ntimeout = 600\n" +
                                                  settings +
                                                  "\n[[groups]]\nname = 'g'\npoints = 10\n");
    for (int n = 1; n <= tests; ++n)
      replaceFile(folder_ / ("suite/g/" + std::to_string(n) + ".imp"),
                  "print " + std::to_string(n) + "\n");
  }

 private:
  TemporaryFolder folder_;
};

// A submission that passes every test of `writeSuite`, by printing the digits in the program.
inline const std::string echoing = "tr -dc '0-9\\n' < $1";

inline std::map<std::string, llvm::json::Object> submissionsIn(const ChildResult& result) {
  EXPECT_EQ(result.status, 0) << result.errors;
  std::map<std::string, llvm::json::Object> all;
  const auto report = llvm::expectedToStdOptional(llvm::json::parse(result.output));
  if (!report) return all;
  for (const llvm::json::Value& each : *report->getAsObject()->getArray("submissions"))
    all[each.getAsObject()->getString("name")->str()] = *each.getAsObject();
  return all;
}

inline std::set<std::string> failedGroupsOf(const llvm::json::Object& submission) {
  std::set<std::string> names;
  for (const llvm::json::Value& each : *submission.getArray("groups")) {
    const llvm::json::Object& group = *each.getAsObject();
    if (group.getNumber("score") != group.getNumber("maxScore"))
      names.insert(group.getString("name")->str());
  }
  return names;
}

}  // namespace imp::test
