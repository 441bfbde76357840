// Tiny programs that between them try each operator at its edges and each trap for a parser.
#pragma once

#include <string>
#include <vector>

namespace imp {

// In core syntax, with results in variables. Each uses as little as it can.
std::vector<std::string> checklist();

// The same program, printing each of its variables at the end.
std::string withPrints(const std::string& source);

}  // namespace imp
