// Generates the tests of a suite, for `imp suite`. Tests are built in core syntax from the
// templates in features.h, and then written in the course's dialect. Their expected results come
// from running that final text on the reference interpreter.
#pragma once

#include "fuzz/foreign/implementation.h"
#include "fuzz/reducer.h"
#include "grading/suite.h"

namespace imp::grading {

// Writes programs in a dialect, as the fuzzer does for an implementation of it.
class TestWriter {
 public:
  explicit TestWriter(const dialect::Dialect& dialect);

  const Implementation& implementation() const { return implementation_; }
  const Semantics& semantics() const { return semantics_; }

  // These take a program in core syntax, and return nothing if the dialect cannot express it.
  std::optional<Traits> traitsOf(const Candidate& candidate) const;
  std::optional<Test> testOf(const Candidate& candidate) const;

 private:
  const dialect::Dialect& dialect_;
  Implementation implementation_;
  Semantics semantics_;
};

// The groups that the dialect can express within `scope`. The same seed always gives the same
// tests.
std::vector<Group> makeGroups(const Suite& suite, const GeneratorOptions& scope,
                              std::uint64_t seed);

}  // namespace imp::grading
