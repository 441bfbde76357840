// Reduces what the fuzzer has found, without letting it drift into something that is no fault.
#pragma once

#include "fuzz/examination.h"
#include "fuzz/finding.h"

namespace imp {

// Runs the candidates of a reduction, to see whether they fail as a finding does.
class Retest {
 public:
  Retest(Finding original, TimeLimit limit);

  // With a short time limit. `Reduction::isInteresting` calls this, and `Reduction::confirms` the
  // other.
  std::optional<Finding> quickly(const Candidate& candidate, const Settings& settings);
  std::optional<Finding> patiently(const Candidate& candidate, const Settings& settings);

 private:
  std::optional<Finding> run(const Candidate& candidate, const Settings& settings,
                             Patience patience);

  Finding original_;
  TimeLimit limit_;
  bool hadFalsePositive_ = false;  // A patient run has just overturned a quick one.
};

// Nothing if not even the finding as it is repeats.
std::optional<Finding> reduced(const Finding& finding, const GeneratedCase& origin,
                               const Examination& examination,
                               const std::function<bool()>& shouldStop);

}  // namespace imp
