// Puts independent commands in the order that another program has them, so that loops line up.
#pragma once

#include "logic/syntax/subject.h"

namespace imp::logic {

// The same behaviour as the subject's body, which shares its names with `model`.
CommandPtr reorderedLike(const Subject& subject, const Command& model);

}  // namespace imp::logic
