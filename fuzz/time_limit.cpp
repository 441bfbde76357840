#include "fuzz/time_limit.h"

#include <algorithm>

namespace imp {

double TimeLimit::seconds(TimeoutRole timeoutRole, double referenceSeconds) const {
  if (!hasMeasurement() || (isChosen_ && timeoutRole == TimeoutRole::Verdict))
    return longestSeconds_;
  const double usual = sortedSeconds_[sortedSeconds_.size() / 2];
  const double slowest = sortedSeconds_.back();
  // An interpreter in a scripting language may be some hundred times slower than the reference.
  double wanted = std::max({3.0, 50 * usual, 8 * slowest, 300 * referenceSeconds});
  if (timeoutRole == TimeoutRole::Candidate) wanted = std::max(0.5, 8 * slowest);
  if (timeoutRole == TimeoutRole::HangCandidate) wanted = hangFactor_ * std::max(0.05, 4 * usual);
  return std::min(wanted, longestSeconds_);
}

void TimeLimit::noteEnded(double seconds) {
  sortedSeconds_.insert(std::ranges::upper_bound(sortedSeconds_, seconds), seconds);
}

}  // namespace imp
