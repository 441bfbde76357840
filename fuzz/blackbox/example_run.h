// Runs one of the user's `--like` examples as a test of the implementation, exactly as it was
// written. An example may use constructs that the campaign's own programs never have, such as `for`
// and procedures.
#pragma once

#include "fuzz/blackbox/evidence.h"
#include "fuzz/finding.h"

namespace imp {

// The example in core syntax, with an input on which the reference terminates normally. Returns
// nothing if the run fails or needs larger integers than the implementation has.
std::optional<Candidate> runnableForm(const Evidence::Example& example,
                                      const Implementation& implementation,
                                      const Semantics& semantics);

// Runs the target on the example's own text. `form` must be the example's `runnableForm`.
std::optional<Finding> testVerbatim(const Evidence::Example& example, const Candidate& form,
                                    const FuzzTarget& target, const Semantics& semantics,
                                    const TimeLimit& limit);

}  // namespace imp
