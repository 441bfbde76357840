// What a smaller case may use. Someone else's implementation must not be led outside what it was
// seen, or said, to support: it would fail there for another reason.
#pragma once

#include "fuzz/generation/generator.h"
#include "fuzz/reducer.h"

namespace imp {

class Scope {
 public:
  // Nothing that `options` leave out.
  Scope(const GeneratorOptions& options, const Semantics& semantics)
      : without_(options.without), integerBits_(options.integerBits), semantics_(semantics) {}

  // And no feature that this case does without.
  void narrowTo(const Candidate& original);

  // What takes the case outside: one of `generatorFeatures`, or its integers.
  std::optional<std::string> excess(const Candidate& candidate) const;

 private:
  std::set<std::string> featuresOf(const Candidate& candidate) const;

  std::set<std::string> without_;
  std::optional<unsigned> integerBits_;
  Semantics semantics_;
};

}  // namespace imp
