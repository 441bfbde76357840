// What a call of each procedure may do, with all that it calls in turn.
#pragma once

#include "lang/program.h"

namespace imp::logic {

// Of the variables here, only the globals and the procedure's own parameters mean anything.
struct Effects {
  std::set<Variable> changed;
  std::set<Variable> resized;  // Arrays that are assigned whole.
  std::set<Variable> used;     // Globals, in its specifications too.
  std::set<std::uint32_t> callees;
  bool halts = false;

  bool operator==(const Effects&) const = default;
};

std::vector<Effects> effectsOf(const Program& program);

}  // namespace imp::logic
