// The first stage of expanding a template, which resolves its alternatives and repetitions before
// any hole is filled. `$[a|b$]` becomes `a` or `b`, and `${c$}` becomes `{c; c; c}`, with the
// choices inside made separately for each copy.
#pragma once

#include <string>

#include "fuzz/generation/random.h"

namespace imp {

// Returns the text with no `$[` or `${` left.
std::string withChoicesMade(std::string_view text, Random& random, unsigned copies = 3);

}  // namespace imp
