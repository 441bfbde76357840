// Recognises the `// imp:` comments in which a source pins its dialect or its language options. The
// dialect must be found before the source can be lexed, so that search works on the first lines of
// the raw text. frontend/pinned_options.h reads the options.
#pragma once

#include <optional>
#include <string>

#include "lang/program.h"

namespace imp::dialect {

// Returns NAME from a comment `imp: dialect=NAME` above the first command. The dialect is not known
// yet, so every common comment opener is accepted.
std::optional<std::string> pinnedDialect(std::string_view bytes);

// The length of the value, given the text after `dialect=`. A path with spaces in it ends in
// `.toml`, or stands in double quotes.
std::size_t dialectValueLength(std::string_view text);

// Whether the comment's first word is `imp:`.
bool pinsOptions(const Comment& comment);

bool pinsOptionsOrDialect(const Comment& comment);

}  // namespace imp::dialect
