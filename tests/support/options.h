// Turns the settings of a generated program into options, so that a test can run the program
// through the built `imp`.
#pragma once

#include <string>
#include <vector>

#include "lang/outcome.h"

namespace imp::test {

// The options that choose these limits and semantics. They leave `showState` to the caller.
std::vector<std::string> optionsFor(const Settings& settings);

}  // namespace imp::test
