// Simplifies a symbolic sum by collecting like terms. Without this, an expression in a calculation
// would grow with each iteration of a loop.
#pragma once

#include "library/working/term.h"

namespace imp::working {

// `σ x - 1 - 1` as `σ x - 2`. The term itself, if that would make it no shorter.
TermPtr withLikeTermsCollected(const TermPtr& term);

}  // namespace imp::working
