// Words for a token that the grammar cannot take, in terms of what the user wrote.
#pragma once

#include "frontend/tokens/token.h"

namespace imp {

// `expected` stands for a class of tokens: NUMBER for an expression, SKIP_ for a command, and
// SEMICOLON for whatever may follow a command.
Diagnostic syntaxError(const Tokens& tokens, std::size_t index, Kind expected,
                       const Source& source);

}  // namespace imp
