#include "engine/engine.h"

#include "engine/interpreted.h"

namespace imp {

std::span<const Engine> engines() {
  static const std::vector<Engine> all = interpretedEngines();
  return all;
}

const Engine& engineNamed(const std::string& name) {
  for (const Engine& engine : engines()) {
    if (engine.name == name) return engine;
  }
  throw Failure(ExitStatus::Usage, "there is no engine `" + name + "`");
}

}  // namespace imp
