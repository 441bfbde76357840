// Grades one submission: builds it, runs it on each test of the suite, and compares its output with
// the expected result by the fuzzer's oracle. The tests run one at a time, because a student's
// compiler may well write the same file in its folder on every run.
#pragma once

#include "grading/containment.h"
#include "grading/marks.h"

namespace imp::grading {

// What is the same for every submission of a grading run.
struct Assessment {
  Suite suite;
  std::string command, build;  // Shell commands. `build` may be empty.
  double buildSeconds = 600;
  bool reduces = false;  // Whether to reduce the failing program that the feedback shows.
  Containment containment = {};
};

// Continues from `marks` until they are finished, or until this process is interrupted.
void assess(const Assessment& assessment, const std::string& folder, Marks& marks,
            const std::function<void()>& onTest);

}  // namespace imp::grading
