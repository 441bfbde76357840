// A grading suite, in memory and on disk. A suite is a list of groups, each worth some points and
// holding tests of one language feature. On disk it is a folder of plain files that a teacher can
// edit, with a manifest `suite.toml` and a sub-folder for each group. docs/grading.md describes the
// format.
#pragma once

#include "frontend/dialect/dialect.h"
#include "lang/program.h"

namespace imp::grading {

struct Test {
  std::string name;  // The name of the program's file.
  std::string program, input;
  std::string expected;  // What the program prints, or its final state if it has no `print`.
  int status = 0;        // The reference's exit status. If it is not 0, the run must fail.
};

struct Group {
  std::string name, description;
  double points = 10;
  std::vector<Test> tests = {};  // The shortest program first.
};

struct Suite {
  std::string dialectName;   // A built-in name, or a path from the suite's folder.
  Choices options;           // Semantic options, which override the dialect's.
  dialect::Dialect dialect;  // With `options` applied.
  std::string extension = ".imp";
  double timeoutSeconds = 10;
  bool givesPartialCredit = true, checksStatus = true;
  std::vector<Group> groups = {};
};

// Sets the test's expected result by running the reference interpreter. Returns false if the run
// reaches a resource limit.
bool computeExpected(const Program& program, Test& test);

void sortByLength(std::vector<Test>& tests);

// The manifest is written last, so a folder that has one is complete. `origin` becomes a comment at
// its top.
void writeSuite(const Suite& suite, const std::string& folder, const std::string& origin);

// A mistake is thrown as a usage `Failure` that names the file. Files that are not used are added
// to `warnings`.
Suite readSuite(const std::string& folder, std::vector<std::string>& warnings);

}  // namespace imp::grading
