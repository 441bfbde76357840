// The comments in which a source names its own options and dialect.
#pragma once

#include <optional>
#include <string>

#include "lang/program.h"

namespace imp::dialect {

// The NAME of a comment `imp: dialect=NAME` above the first command. No dialect is known yet, so
// any usual mark opens a comment.
std::optional<std::string> pinnedDialect(std::string_view bytes);

// Its first word is `imp:`.
bool pinsOptions(const Comment& comment);

bool pinsOptionsOrDialect(const Comment& comment);

}  // namespace imp::dialect
