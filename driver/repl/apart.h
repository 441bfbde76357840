// Running an entry in a process of its own, so that Ctrl-C or a lack of memory ends only that.
#pragma once

#include <functional>

#include "interp/world.h"
#include "lang/program.h"

namespace imp::repl {

// It has the same streams. Gives the state that `work` gave, unless it was cut short.
std::optional<State> runApart(const std::function<std::optional<State>(World&)>& work);

}  // namespace imp::repl
