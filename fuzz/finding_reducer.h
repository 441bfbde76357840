// Reduces a finding, by giving the reducer (reducer.h) an interestingness test that accepts a
// smaller program only if it fails in the same way. Without that condition, reduction tends to slip
// to a different failure, such as a construct that the target does not support.
#pragma once

#include "fuzz/examination.h"
#include "fuzz/finding.h"

namespace imp {

// Runs the candidates of a reduction, and reports those that fail as the original finding does.
class Retest {
 public:
  Retest(Finding original, TimeLimit limit);

  // The first has a short time limit, and suits `Reduction::isInteresting`. The second has the full
  // limit, and suits `Reduction::confirms`.
  std::optional<Finding> quickly(const Candidate& candidate, const Settings& settings);
  std::optional<Finding> patiently(const Candidate& candidate, const Settings& settings);

 private:
  std::optional<Finding> run(const Candidate& candidate, const Settings& settings,
                             Patience patience);

  Finding original_;
  TimeLimit limit_;
  // The full time limit has just overturned a result of the short limit.
  bool hadFalsePositive_ = false;
};

// Returns nothing if even the unreduced finding cannot be reproduced.
std::optional<Finding> reduced(const Finding& finding, const GeneratedCase& origin,
                               const Examination& examination,
                               const std::function<bool()>& shouldStop);

}  // namespace imp
