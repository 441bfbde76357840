// What stands around the commands of a source, so that other commands can be put in their place.
#pragma once

#include "frontend/dialect/matcher.h"

namespace imp::dialect {

// Only its `frame` and `declaration`.
Testing framingOf(const Match& program, const std::vector<Lexeme>& lexemes, const Source& source);

}  // namespace imp::dialect
