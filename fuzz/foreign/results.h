// The results in what someone else's implementation writes, without the chatter around them.
#pragma once

#include "frontend/dialect/dialect.h"
#include "fuzz/generation/example.h"

namespace imp {

// One value to a line. `form` is the `printed` of a dialect file; if it is empty, the values are
// those on lines with no letters.
std::string printedValuesIn(const std::string& output, const std::string& form);

// A line `x = 1` for each name, by the last entry for it; one with no entry is 0. Nothing at all if
// none has an entry. `form` is the `state` of a dialect file, or empty for any usual one.
std::string finalStateIn(const std::string& output, const Words& names, const std::string& form);

// The forms, from an output in which the two values were printed, or are those of the two names.
// Empty if they are not there.
std::string printedFormOf(const std::string& output, const Words& values);
std::string stateFormOf(const std::string& output, const Words& names, const Words& values);

}  // namespace imp
