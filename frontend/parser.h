// Runs the generated parser over tokens in core form.
#pragma once

#include "frontend/token.h"

namespace imp {

// Fills in the program's command, names, declarations and specifications.
void parseTokens(const Tokens& tokens, const Source& source, Program& program,
                 Diagnostics& diagnostics);

}  // namespace imp
