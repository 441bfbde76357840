// Runs the generated parser over tokens in core form.
#pragma once

#include "frontend/tokens/token.h"

namespace imp {

// Fills in the program's command, procedures, names, declarations and specifications.
void parseTokens(const Tokens& tokens, const Signatures& procedures, const Source& source,
                 Program& program, Diagnostics& diagnostics);

}  // namespace imp
