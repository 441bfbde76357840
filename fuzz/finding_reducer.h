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

  // The first has a short time limit, and suits `Reduction::isInteresting`. The second has the full
  // limit, and suits `Reduction::confirms`.
  std::optional<Finding> withShortTimeout(const Candidate& candidate, const Settings& settings);
  std::optional<Finding> withFullTimeout(const Candidate& candidate, const Settings& settings);

 private:
  std::optional<Finding> run(const Candidate& candidate, const Settings& settings,
                             TimeoutRole timeoutRole);

  Finding original_;
  TimeLimit limit_;
  // The full time limit has just overturned a result of the short limit.
  bool hadFalsePositive_ = false;
};

// Returns nothing if even the unreduced finding cannot be reproduced.
std::optional<Finding> reduced(const Finding& finding, const GeneratedCase& origin,
                               const TestSettings& testSettings,
                               const std::function<bool()>& shouldStop);

}  // namespace imp
