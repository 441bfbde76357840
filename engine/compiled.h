// The compiler as engines: into this process, and as a linked executable.
#pragma once

#include "engine/engine.h"

namespace imp {

std::vector<Engine> compiledEngines();

}  // namespace imp
