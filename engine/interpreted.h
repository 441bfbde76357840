// The engines that interpret: one for each of the four semantics, and the bytecode machine. An
// interpreter is a function that does its input and output through a `World` and returns an
// `Outcome`. This file connects the `World` to the standard streams, and turns the `Outcome` into
// the final state, error message and exit status that compiled code would give.
#pragma once

#include "engine/engine.h"
#include "lang/world.h"

namespace imp {

// The standard streams as a `World`. They go through the runtime's buffers, so an interpreter
// prompts and flushes exactly as compiled code does.
class ConsoleWorld : public World {
 public:
  // Opening the output installs signal handlers, which a command that may write nothing avoids
  // with `OnFirstUse`.
  enum class Opening : std::uint8_t { AtOnce, OnFirstUse };

  explicit ConsoleWorld(Opening opening = Opening::AtOnce);
  std::optional<std::string> read(const std::string& name) override;
  void write(std::string_view text) override;
  void flush() const;

 private:
  bool isInputOpen_, isOutputOpen_;
};

// Flushes the output, says why the program stopped if it did, and returns the exit status.
// `procedureSources` is as in `reportOf`.
ExitStatus reportStop(const Program& program, const Limits& limits, const std::optional<Stop>& stop,
                      std::span<const std::string> procedureSources = {});

std::vector<Engine> interpretedEngines();

}  // namespace imp
