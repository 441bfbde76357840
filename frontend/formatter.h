// The pretty-printer behind `imp fmt`. It lays out a whole program in core syntax over several
// lines, and keeps the source's comments, blank lines and derived forms. The words of each command
// come from lang/core_syntax.h, so the formatter decides only line breaks, indentation and braces.
#pragma once

#include <string>

#include "lang/program.h"

namespace imp {

std::string format(const Program& program);

}  // namespace imp
