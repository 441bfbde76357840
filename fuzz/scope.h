// The subset of the language that a test case may use. With `--without negation`, for example, the
// reducer may not turn `0 - 7` into `-7`: an implementation that lacks negation would then fail for
// a new reason, and the original fault would be lost. Mutants and the grader's tests are filtered
// in the same way.
#pragma once

#include "fuzz/generation/generator.h"
#include "fuzz/reducer.h"

namespace imp {

class Scope {
 public:
  // Excludes the features and the integers that `options` exclude.
  Scope(const GeneratorOptions& options, const Semantics& semantics)
      : without_(options.without), integerBits_(options.integerBits), semantics_(semantics) {}

  // Also excludes every feature that this case does not use.
  void narrowTo(const Candidate& original);

  // The reason that the case is out of scope, if it is: one of `generatorFeatures`, or a phrase
  // that says that its integers are too wide.
  std::optional<std::string> excess(const Candidate& candidate) const;

 private:
  std::set<std::string> featuresOf(const Candidate& candidate) const;

  std::set<std::string> without_;
  std::optional<unsigned> integerBits_;
  Semantics semantics_;
};

}  // namespace imp
