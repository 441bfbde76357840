// A run on which an implementation and the reference disagree.
#pragma once

#include "fuzz/observation.h"
#include "fuzz/reducer.h"
#include "fuzz/time_limit.h"

namespace imp {

struct Finding {
  Subject target;
  Settings settings;
  Candidate example;
  Difference difference;
  Observation expected, actual;
  std::optional<double> timeoutSeconds = {};
  // What the subject was given, if that was a user's own text and not written from `example`.
  std::optional<std::string> verbatim = {};
};

// As the subject is given it; nothing if it is not to be.
std::optional<std::string> textFor(const Subject& target, const Settings& settings,
                                   const Candidate& example);

// Runs the example on the reference and the subject. If it does not end on the reference within
// the fuzzer's budget, there is nothing to find. `limit` is told how long the subject took.
std::optional<Finding> lookForDifference(const Subject& target, const Settings& settings,
                                         const Candidate& example, TimeLimit& limit,
                                         Patience patience = Patience::Verdict);

// The same, for an example that is known not to end.
std::optional<Finding> lookForTermination(const Subject& target, const Settings& settings,
                                          const Candidate& example);

// Whether a smaller case still shows the same fault, as far as can be told from outside.
bool failsAlike(const Finding& original, const Finding& smaller);

// Equal for findings that differ only in names, numbers, options and the level of optimisation.
std::string signatureOf(const Finding& finding);

// A command that shows the difference in the files of `folder`. Where the reference does not end,
// it gives no verdict, and only its rows show the difference.
std::string replayCommand(const Finding& finding, const std::string& folder);

// Makes a folder with this path or, if an earlier finding is there, with -2, -3 and so on after it.
std::string newFolder(const std::string& path);

// Removes what `save` wrote, and the folder.
void discard(const std::string& folder);

// Writes program.imp, input.txt, original.imp and finding.json.
void save(const Finding& finding, const std::string& original, const std::string& folder);

}  // namespace imp
