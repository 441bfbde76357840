// Translators from IMP to the languages that the benchmarks compare it with. The translation goes
// statement for statement, so that every system runs the same algorithm. To be fair to each system,
// variables become locals of one function, and its optimiser is at the highest setting.
#pragma once

#include "lang/program.h"

namespace imp::bench {

// Division in Python and Lua rounds down, so IMP's truncating division needs an extra test. Set
// `mayFloor` to leave the test out, if the program's output is the same either way. Only CPython
// and Lua support the constructs of the whole programs, and get native `for` loops.
std::string toPyPy(const Program& program, bool mayFloor);
std::string toCPython(const Program& program, bool mayFloor);
std::string toLua(const Program& program, bool mayFloor);
std::string toC(const Program& program);  // On int64_t, with no checks.
std::string toChezScheme(const Program& program);
std::string toCommonLisp(const Program& program);

}  // namespace imp::bench
