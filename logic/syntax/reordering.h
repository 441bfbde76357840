// Reorders independent commands to match another program, so that an equivalence proof can run the
// loops of the two programs in lockstep. For example, if A and B are loops on different variables,
// `B; A` becomes `A; B`.
#pragma once

#include "logic/syntax/subject.h"

namespace imp::logic {

// A command that is equivalent to the subject's body. The subject and `model` must share their
// names.
CommandPtr reorderedLike(const Subject& subject, const Command& model);

}  // namespace imp::logic
