// Changing one place in a program. Its commands, conditions and expressions are its sites, numbered
// in the order of the source, each before its parts.
#pragma once

#include "lang/traversal.h"

namespace imp {

// Applies `change` to that site alone. Null if there is no such site.
CommandPtr changeSite(const CommandPtr& body, std::size_t site, const Rewrite& change);

}  // namespace imp
