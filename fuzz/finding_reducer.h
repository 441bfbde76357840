// Reduces a finding, by giving the reducer (reducer.h) an interestingness test that accepts a
// smaller program only if it fails in the same way. Without that condition, reduction tends to slip
// to a different failure, such as a construct that the target does not support.
#pragma once

#include "fuzz/differential.h"
#include "fuzz/finding.h"

namespace imp {

// Runs the candidates of a reduction, and reports those that fail as the original finding does.
class InterestingnessTest {
 public:
  InterestingnessTest(Finding original, TimeLimit limit);

  // These return the candidate's finding if it fails like the original. `withShortTimeout` is for
  // `Reduction::isInteresting`, and `withFullTimeout` for `Reduction::confirms`.
  std::optional<Finding> withShortTimeout(const Candidate& candidate, const Settings& settings);
  std::optional<Finding> withFullTimeout(const Candidate& candidate, const Settings& settings);

 private:
  std::optional<Finding> run(const Candidate& candidate, const Settings& settings,
                             TimeoutRole timeoutRole);

  Finding original_;
  TimeLimit limit_;
  // Whether the last run with the full time limit rejected a candidate that the short limit had
  // accepted.
  bool hadFalsePositive_ = false;
};

// Returns nothing if even the unreduced finding cannot be reproduced.
std::optional<Finding> reduced(const Finding& finding, const GeneratedCase& origin,
                               const TestSettings& testSettings,
                               const std::function<bool()>& shouldStop);

}  // namespace imp
