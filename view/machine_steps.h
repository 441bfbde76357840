// Adapts the bytecode machine for `imp trace --semantics=machine`. The machine runs one instruction
// at a time, with no fused instructions, and each instruction becomes a transition. As in the
// small-step semantics, a transition is labelled with the input that it reads or the output that it
// writes.
#pragma once

#include "view/format.h"
#include "vm/machine.h"

namespace imp {

class MachineSteps {
 public:
  MachineSteps(const Program& program, const Settings& settings, const State& initial, World& world)
      : bytecode_(vm::compile(program, settings)),
        machine_(bytecode_, settings, initial, world, vm::Pace::SingleSteps) {}

  bool hasEnded() const { return machine_.hasEnded(); }
  const std::optional<Stop>& stop() const { return machine_.stop(); }
  // Its rule is named after the instruction. Nothing if a limit forbids it.
  std::optional<Transition> step();

  State state() const { return machine_.state(); }
  // Sets what the step shows of the machine, and adds the locals in scope to its state.
  void describe(Step& step) const;

 private:
  vm::Bytecode bytecode_;
  vm::Machine machine_;
};

}  // namespace imp
