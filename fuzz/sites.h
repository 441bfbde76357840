// Rewrites one node of a syntax tree, chosen by number. The commands, conditions and expressions of
// a program are its sites, and are numbered in pre-order. In `x := a + 1`, site 0 is the
// assignment, 1 is the sum, 2 is `a` and 3 is the numeral.
#pragma once

#include "lang/traversal.h"

namespace imp {

// Applies `change` to that site alone. Returns null if there is no such site.
CommandPtr changeSite(const CommandPtr& body, std::size_t site, const Rewrite& change);

}  // namespace imp
