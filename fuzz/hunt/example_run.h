// One of the user's examples as a test of the implementation. It may use constructs that the
// generator never writes, such as `for` and procedures.
#pragma once

#include "fuzz/finding.h"
#include "fuzz/hunt/evidence.h"

namespace imp {

// The example in core syntax, with an input on which the reference ends normally. Nothing if there
// is no such run within the implementation's integers.
std::optional<Candidate> runnableForm(const Evidence::Example& example,
                                      const Implementation& implementation,
                                      const Semantics& semantics);

// Gives the subject the example's own text, where `form` is its `runnableForm`.
std::optional<Finding> testVerbatim(const Evidence::Example& example, const Candidate& form,
                                    const Subject& target, const Semantics& semantics,
                                    const TimeLimit& limit);

}  // namespace imp
