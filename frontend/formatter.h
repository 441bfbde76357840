// A whole program in core syntax, laid out in lines, with its comments and paragraphs kept.
#pragma once

#include <string>

#include "lang/program.h"

namespace imp {

std::string format(const Program& program);

}  // namespace imp
