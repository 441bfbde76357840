// Searches for a counterexample to equivalence: an initial state and an input on which two programs
// behave differently. Candidates come from random testing (`sample`) or bounded model checking
// (`unroll`), and each is confirmed by running both programs on the reference interpreter. A label
// is one event of input or output.
#pragma once

#include <array>

#include "logic/search/replay.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

// Every difference that this class returns has been replayed.
class DifferenceFinder {
 public:
  DifferenceFinder(Solver& solver, const std::array<Subject, 2>& subjects,
                   const std::set<Variable>& compared)
      : solver_(solver), subjects_(subjects), compared_(compared) {}

  std::optional<Difference> sample(const std::vector<mpz_class>& constants);
  std::optional<Difference> unroll();

  // Whether `unroll` covered every run of both programs and found them alike.
  bool isExhausted() const { return exhausted_; }

 private:
  using Behaviours = std::optional<std::array<std::string, 2>>;

  Behaviours compareRuns(Trial& trial);
  std::optional<Difference> tryOut(Trial trial);

  Solver& solver_;
  const std::array<Subject, 2>& subjects_;
  const std::set<Variable>& compared_;
  // A run that is merely long looks like divergence, and telling them apart costs a proof attempt.
  // Only this many such attempts may fail.
  unsigned divergenceProofsLeft_ = 3;
  bool exhausted_ = false;
};

}  // namespace imp::logic
