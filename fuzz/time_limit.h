// How long to wait for a subject, judged by how long it takes on the programs that end.
//
// Reducing a hang runs dozens of candidates that do not end either. A command that usually answers
// in 20 ms gets 80 ms for each of them, and only the result is given the full time.
#pragma once

#include <cstdint>
#include <vector>

namespace imp {

// What follows from a time-out, and so how sure of it one must be.
enum class Patience : std::uint8_t {
  Verdict,       // It is reported as a hang.
  Candidate,     // A candidate of a reduction is lost.
  HangCandidate  // A candidate is taken to hang, which a later verdict may overturn.
};

class TimeLimit {
 public:
  // No limit is longer than `longestSeconds`. If the user chose it, a verdict takes that long.
  TimeLimit(double longestSeconds, bool isChosen)
      : longestSeconds_(longestSeconds), isChosen_(isChosen) {}

  // `referenceSeconds` is what the reference took on the same run, as a measure of its work.
  double seconds(Patience patience, double referenceSeconds = 0) const;

  void noteEnded(double seconds);
  bool hasMeasurement() const { return !sortedSeconds_.empty(); }
  // For when a glance has proved too short.
  void lengthenHangLimit() { hangFactor_ *= 3; }

 private:
  double longestSeconds_;
  bool isChosen_;
  double hangFactor_ = 1;
  std::vector<double> sortedSeconds_;
};

}  // namespace imp
