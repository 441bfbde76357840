// Running an entry in a process of its own, so that Ctrl-C or a lack of memory ends only that.
#pragma once

#include <functional>

#include "interp/world.h"
#include "lang/program.h"

namespace imp::repl {

struct Result {
  State state;
  std::vector<Variable> assigned;
};

// It has the same streams. Gives what `work` gave, unless it was cut short.
std::optional<Result> runApart(const std::function<std::optional<Result>(World&)>& work);

}  // namespace imp::repl
