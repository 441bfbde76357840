// Reads the language options that a source fixes for itself, in a comment such as `// imp:
// division=floor logic=short-circuit`. An unknown option or value is an error. The key `dialect` is
// skipped here, because dialect/pins.h has read it before the source was parsed.
#pragma once

#include "frontend/text/diagnostic.h"
#include "lang/program.h"

namespace imp {

// The choices in the comments that come before the program's first command.
Choices pinnedOptions(const Program& program, const Source& source, Diagnostics& diagnostics);

}  // namespace imp
