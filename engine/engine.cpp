#include "engine/engine.h"

#include "engine/compiled.h"
#include "engine/interpreted.h"

namespace imp {

std::span<const Engine> engines() {
  static const std::vector<Engine> all = [] {
    std::vector<Engine> list = compiledEngines();
    for (Engine& engine : interpretedEngines()) list.push_back(std::move(engine));
    return list;
  }();
  return all;
}

const Engine& engineNamed(const std::string& name) {
  for (const Engine& engine : engines()) {
    if (engine.name == name) return engine;
  }
  throw Failure(ExitStatus::Usage, "there is no engine `" + name + "`");
}

}  // namespace imp
