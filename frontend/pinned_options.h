// Comments of the form `// imp: division=floor logic=short-circuit`.
#pragma once

#include "frontend/text/diagnostic.h"
#include "lang/program.h"

namespace imp {

// The choices in the comments that come before the program's first command.
Choices pinnedOptions(const Program& program, const Source& source, Diagnostics& diagnostics);

}  // namespace imp
