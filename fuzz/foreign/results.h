// Extracts the results from a third-party implementation's output, ignoring banners, prompts and
// layout. `{x: 1, y: -2}` and `x -> 1, y -> ~2` are both read as the final state x = 1, y = -2.
//
// A "form" is a pattern for one result, such as `out> <n>` or `<x> -> <n>`, in which `<x>` is a
// name and `<n>` a value. A form comes from a dialect file, or is inferred here from a run with
// known results.
#pragma once

#include "frontend/dialect/dialect.h"
#include "fuzz/generation/example.h"

namespace imp {

// The printed values, one to a line. `form` is the `printed` key of a dialect file. If it is empty,
// the values are taken from the lines that have no letters.
std::string printedValuesIn(const std::string& output, const std::string& form);

// A line `x = 1` for each name, with the value of its last entry, or 0 if it has none. The result
// is empty if no name has an entry. `form` is the `state` key of a dialect file, or empty to accept
// any usual form.
std::string finalStateIn(const std::string& output, const Words& names, const std::string& form);

// These infer a form from an output in which `values` were printed, or were shown as the values of
// `names`. They return an empty string if the values are not found.
std::string printedFormOf(const std::string& output, const Words& values);
std::string stateFormOf(const std::string& output, const Words& names, const Words& values);

}  // namespace imp
