// The options that choose what `imp compare`, `reduce` and `fuzz` test. A *subject* is an
// implementation that is compared with the reference interpreter. It is either one of our engines
// at an optimisation level (--engines, -O), or a third-party command (--against).
#pragma once

#include <set>

#include "driver/shared/loading.h"
#include "fuzz/observation.h"

namespace imp {

Options enginesOption();
Options subjectOptions();  // --engines, -O and --against.

// Without --engines, all that can run here: `native` is skipped, with a note, if there is no
// linker.
std::set<std::string> enginesOf(const Arguments& arguments);
// The chosen engines other than the reference interpreter. There is at least one.
std::set<std::string> testedEnginesOf(const Arguments& arguments);
// The command of --against, or empty if there is none. A command that cannot start is refused.
std::string foreignCommandOf(const Arguments& arguments);

// The implementation that has this dialect, if it is more than core syntax.
Implementation implementationWith(const std::optional<dialect::Dialect>& dialect,
                                  const Traits& avoided = {trait::spareBrackets});
// The options of the language: the dialect's, and over them the command line's.
Choices choicesWith(const Implementation& implementation, const Arguments& arguments);

// Every chosen engine but the reference, the JIT at each level unless one is chosen.
std::vector<FuzzTarget> subjectsOf(const Arguments& arguments, const Implementation& foreign);

}  // namespace imp
