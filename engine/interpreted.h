// An interpreter as an engine: its world is the standard streams.
#pragma once

#include "engine/engine.h"
#include "lang/world.h"

namespace imp {

class ConsoleWorld : public World {
 public:
  ConsoleWorld();
  std::optional<std::string> read(const std::string& name) override;
  void write(std::string_view text) override;
};

// Flushes the output, says why the program stopped if it did, and returns the exit status.
// `procedureSources` is as in `reportOf`.
ExitStatus reportEnding(const Program& program, const Limits& limits,
                        const std::optional<Stop>& stop,
                        std::span<const std::string> procedureSources = {});

std::vector<Engine> interpretedEngines();

}  // namespace imp
