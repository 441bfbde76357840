// Everything that the fuzzer does with one seed.
#pragma once

#include <functional>
#include <set>

#include "fuzz/case_scheduler.h"
#include "fuzz/finding.h"
#include "fuzz/summary.h"

namespace imp {

struct Examination {
  GeneratorOptions generator;
  std::vector<CorpusEntry> corpus;  // The user's.
  std::set<std::string> engines;    // To hold to the reference.
  std::optional<int> level;         // Each of them, if there is none.
  unsigned nativePercent = 5;       // Of the programs; linking is slow.
  double timeoutSeconds = 20;
  bool isTimeoutChosen = false;  // By the user.
  std::string folder = "findings";
  // Called when a difference has been saved, before it is reduced.
  std::function<void(const FindingNote&)> onFound = [](const FindingNote&) {};

  TimeLimit timeLimit() const { return {timeoutSeconds, isTimeoutChosen}; }
};

// Counts one program and its runs, and sorts its inputs by whether the reference ends on them.
Summary summariseRuns(const GeneratedCase& generated, std::vector<Words>& terminating,
                      std::vector<Words>& endless);

FindingNote noteOf(const Finding& finding, std::uint64_t seed, const std::string& folder);

// Examines the seed in this process, which is several times quicker, since a new process has to
// page LLVM in again. Nothing if there is a difference; or it may crash or hang.
std::optional<Summary> testInProcess(std::uint64_t seed, const FuzzCase& fuzzCase,
                                     const Examination& examination);

// A finding is saved as soon as it is seen, and again once reduced or once `shouldStop`.
Summary testAndReduce(std::uint64_t seed, const FuzzCase& fuzzCase, const Examination& examination,
                      const std::function<bool()>& shouldStop);

}  // namespace imp
