// Looks for a run on which two programs differ.
#pragma once

#include <array>

#include "logic/search/replay.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

// Every difference that it returns has been replayed.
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
  // A run that is merely long looks like divergence, and each look costs a proof attempt.
  unsigned divergenceProofsLeft_ = 3;
  bool exhausted_ = false;
};

}  // namespace imp::logic
