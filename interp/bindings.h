// A state as it is shown: some of its variables, by name, with their values in decimal.
#pragma once

#include "lang/program.h"

namespace imp {

struct Binding {
  std::string name, value;
  bool isChanged = false;  // By the last step of a trace.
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
