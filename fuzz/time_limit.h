// Adaptive time-outs: how long to wait for a fuzz target, judged by its times on the programs that
// terminated.
//
// Reducing a hang runs dozens of candidates that hang too. A command that usually answers in 20 ms
// gets 80 ms for each of them, and only the final result is given the full time.
#pragma once

#include <cstdint>
#include <vector>

namespace imp {

// What a time-out will be taken to mean. The more costly a false time-out would be, the longer the
// limit.
enum class TimeoutRole : std::uint8_t {
  Verdict,       // The run is reported as a hang.
  Candidate,     // The reducer drops the candidate.
  HangCandidate  // The reducer keeps the candidate as a hang, unless a later `Verdict` run ends.
};

class TimeLimit {
 public:
  // No limit exceeds `longestSeconds`. If the user chose that value, every `Verdict` run gets all
  // of it.
  TimeLimit(double longestSeconds, bool isChosen)
      : longestSeconds_(longestSeconds), isChosen_(isChosen) {}

  // `referenceSeconds` is what the reference took on the same run, as a measure of its work.
  double seconds(TimeoutRole timeoutRole, double referenceSeconds = 0) const;

  void noteEnded(double seconds);
  bool hasMeasurement() const { return !sortedSeconds_.empty(); }
  // Call this when a candidate that was taken to hang has turned out to be only slow.
  void lengthenHangLimit() { hangFactor_ *= 3; }

 private:
  double longestSeconds_;
  bool isChosen_;
  double hangFactor_ = 1;
  std::vector<double> sortedSeconds_;
};

}  // namespace imp
