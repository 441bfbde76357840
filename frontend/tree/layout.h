// A body without brackets is one command. Indentation that suggests more is an error, because
// courses disagree on what it means.
#pragma once

#include "frontend/tokens/token.h"

namespace imp {

// The body is the tokens from `first` to `last`, and belongs to the keyword at `header`.
void checkLayout(const Tokens& tokens, std::size_t header, std::size_t first, std::size_t last,
                 const Source& source, Diagnostics& diagnostics);

}  // namespace imp
