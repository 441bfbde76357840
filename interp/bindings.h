// A state in the form in which traces and derivation trees display it: a list of variable names,
// each with its value as text, as in {x = 1, v = [2, 3]}.
#pragma once

#include "lang/program.h"

namespace imp {

struct Binding {
  std::string name, value;
  bool isChanged = false;  // Whether the last step of a trace changed the value.
  auto operator<=>(const Binding&) const = default;
};
using Bindings = std::vector<Binding>;

inline Bindings bindingsOf(const State& state, const std::vector<Variable>& variables,
                           const Names& names) {
  Bindings bindings;
  for (const Variable x : variables) bindings.push_back({names[x], valueText(state, x, names)});
  return bindings;
}

}  // namespace imp
