// A fixed list of tiny programs that test each operator on its corner cases, and the usual mistakes
// in a parser, such as precedence and the dangling `else`. A black-box campaign runs them before
// any random program, because their failures need almost no reduction. The grader's suites use them
// too.
#pragma once

#include <string>
#include <vector>

namespace imp {

// The programs are in core syntax, and leave their results in variables. Each uses as few
// constructs as it can.
std::vector<std::string> checklist();

// The same program, printing each of its variables at the end.
std::string withPrints(const std::string& source);

}  // namespace imp
