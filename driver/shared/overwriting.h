// Keeps an output from replacing what the user wrote.
#pragma once

#include <string>

namespace imp {

// Whether the file holds a program: by its extension, which is `.imp` or else that of `sibling`, or
// by a `#!` line that starts `imp`.
bool holdsProgram(const std::string& path, const std::string& sibling = "");

}  // namespace imp
