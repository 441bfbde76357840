// The differential test of one program. Each of our engines runs the program on each of its inputs,
// and must behave exactly as the reference interpreter does.
//
// A compiler bug often needs a particular setting, so the program is run in several configurations:
// at each optimisation level, with limits that stop the run partway, with random tuning, and as a
// metamorphic variant. docs/fuzzing.md lists them.
#pragma once

#include <functional>
#include <set>

#include "fuzz/case_scheduler.h"
#include "fuzz/finding.h"
#include "fuzz/summary.h"

namespace imp {

struct TestSettings {
  GeneratorOptions generator;
  std::vector<CorpusEntry> corpus;  // The programs from `--corpus`.
  std::set<std::string> engines;    // The engines to compare with the reference.
  std::optional<int> level;         // The optimisation level. If absent, all are tested.
  // Linking is slow, so only this share of the programs is tested as executables.
  unsigned nativePercent = 5;
  double timeoutSeconds = 20;
  bool isTimeoutChosen = false;  // Whether the user gave `--timeout`.
  std::string folder = "findings";
  // Called when a difference has been saved, before it is reduced.
  std::function<void(const FindingNote&)> onFound = [](const FindingNote&) {};

  TimeLimit timeLimit() const { return {timeoutSeconds, isTimeoutChosen}; }
};

// Runs the reference on each input, and returns the statistics of the program and of those runs.
// Each input is appended to `terminating` or `endless`, unless it reaches the limit on numbers.
Summary summariseRuns(const GeneratedCase& generated, std::vector<Words>& terminating,
                      std::vector<Words>& endless);

FindingNote noteOf(const Finding& finding, std::uint64_t seed, const std::string& folder);

// Tests the case in this process, which is several times quicker than in a new process that has to
// page LLVM in again. Returns nothing if there is a difference. A faulty engine may crash or hang
// the caller.
std::optional<Summary> testInProcess(std::uint64_t seed, const FuzzCase& fuzzCase,
                                     const TestSettings& testSettings);

// Tests the case with each run in a child process. A finding is saved as soon as it is seen, and
// again when its reduction has finished or `shouldStop` has ended it.
Summary testAndReduce(std::uint64_t seed, const FuzzCase& fuzzCase,
                      const TestSettings& testSettings, const std::function<bool()>& shouldStop);

}  // namespace imp
