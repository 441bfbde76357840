// The two engines that use the compiler. `jit` compiles the program into this process, and `native`
// links an executable and runs it as a child process. Both receive the initial state as NAME=INT
// arguments, as an executable from `imp build` does.
#pragma once

#include "engine/engine.h"

namespace imp {

std::vector<Engine> compiledEngines();

}  // namespace imp
