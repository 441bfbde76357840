// The results of one submission: how many tests of each group it has passed so far, and the
// feedback on its failures. Scores are computed from these counts. The JSON form is what a worker
// sends to the grader and what the journal saves, and is not the `--format json` report.
#pragma once

#include <llvm/Support/JSON.h>

#include "grading/suite.h"

namespace imp::grading {

// A failed test, as feedback. Every text is valid UTF-8, cut short, and has no control characters.
struct Feedback {
  std::string test, reason, program, input, expected, output, errors;
};

struct GroupMarks {
  std::uint64_t tried = 0, passed = 0, timeouts = 0;
  std::optional<Feedback> feedback = {};  // For the shortest program that failed.
};

struct Marks {
  std::string name;
  std::string problem = {};  // Why its tests were not run, such as a failed build; or empty.
  bool isBuilt = false, isFinished = false;
  std::vector<GroupMarks> groups = {};  // In the order of the suite's groups.
};

// Rounded down to a hundredth, so that only passing every test gives all the points.
double scoreOf(const Suite& suite, std::size_t group, const Marks& marks);
double scoreOf(const Suite& suite, const Marks& marks);
double maxScoreOf(const Suite& suite);

llvm::json::Value toJSON(const Feedback& feedback);
llvm::json::Value toJSON(const Marks& marks);
// Returns nothing if the text is not the JSON of a submission's marks for this suite.
std::optional<Marks> marksFrom(const std::string& text, const Suite& suite);

}  // namespace imp::grading
