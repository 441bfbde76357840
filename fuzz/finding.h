// A finding is a program and an input on which a fuzz target and the reference interpreter
// disagree. This file checks one example for a difference, decides when two findings show the same
// fault (for reduction and for deduplication), and saves a finding with a command that replays it.
#pragma once

#include "fuzz/observation.h"
#include "fuzz/reducer.h"
#include "fuzz/time_limit.h"

namespace imp {

struct Finding {
  FuzzTarget target;
  Settings settings;
  Candidate example;
  Difference difference;
  Observation expected, actual;
  std::optional<double> timeoutSeconds = {};
  // The text that the target was given, if that was a user's own file and not printed from
  // `example`.
  std::optional<std::string> verbatim = {};
};

// The example in the target's dialect. Returns nothing if the dialect cannot express the example,
// or if the example has a trait that is to be avoided for this target.
std::optional<std::string> textFor(const FuzzTarget& target, const Settings& settings,
                                   const Candidate& example);

// Runs the example on the reference and the target, and records the target's time in `limit`.
// Returns nothing if they agree, or if the reference does not terminate within the fuzzer's budget.
std::optional<Finding> lookForDifference(const FuzzTarget& target, const Settings& settings,
                                         const Candidate& example, TimeLimit& limit,
                                         TimeoutRole timeoutRole = TimeoutRole::Verdict);

// Runs an example that is known not to terminate. Returns a finding if the target's run ends.
std::optional<Finding> lookForTermination(const FuzzTarget& target, const Settings& settings,
                                          const Candidate& example);

// Whether a smaller case still shows the same fault, as far as can be told from outside.
bool failsAlike(const Finding& original, const Finding& smaller);

// The key for deduplication. It is equal for findings that differ only in names, numbers, options
// and the level of optimisation.
std::string signatureOf(const Finding& finding);

// An `imp compare` command that reproduces the finding from the files in `folder`. If the reference
// does not terminate, that command gives no verdict, and the difference shows only in its table.
std::string replayCommand(const Finding& finding, const std::string& folder);

// Makes a folder with this path or, if an earlier finding is there, with -2, -3 and so on after it.
std::string newFolder(const std::string& path);

// Removes what `save` wrote, and the folder.
void discard(const std::string& folder);

// Writes program.imp, input.txt, original.imp and finding.json.
void save(const Finding& finding, const std::string& original, const std::string& folder);

}  // namespace imp
