// The bytecode machine, which is the engine `vm`. The constructor translates the bytecode to
// register code (fusion.h), and `resume` runs that code.
//
// The whole state of a run is in this object, and none of it is on the C++ stack. Recursion can
// therefore go as deep as memory allows, and a run can be paused and resumed.
#pragma once

#include "lang/outcome.h"
#include "lang/world.h"
#include "vm/arithmetic.h"
#include "vm/fusion.h"

namespace imp::vm {

// The machine's configuration before a plain instruction, with its values as text.
struct Snapshot {
  std::uint32_t position;
  std::vector<std::string> stack;                           // Of the running call, bottom first.
  std::vector<std::pair<std::string, std::string>> locals;  // In scope, outermost first.
  std::vector<std::uint32_t> calls;  // Where each call under way will return to, outermost first.
};

class Machine {
 public:
  // The bytecode must be for these settings, and must outlive the machine.
  Machine(const Bytecode& bytecode, const Settings& settings, const State& initial, World& world,
          Pace pace = Pace::Full);
  Machine(const Machine&) = delete;
  Machine& operator=(const Machine&) = delete;

  // Runs until the program ends, or until it has made this many jumps and calls. A non-terminating
  // run makes infinitely many jumps or calls, so a finite count guarantees that `resume` returns.
  // With `Pace::SingleSteps`, it runs one plain instruction.
  void resume(std::uint64_t jumps = UINT64_MAX);

  bool hasEnded() const { return next_ == nullptr; }
  // The error or limit that stopped the run. It is empty after a normal end or a `halt`.
  const std::optional<Stop>& stop() const { return stop_; }
  std::uint64_t errorsCaught() const { return errorsCaught_; }
  std::size_t objectsInHeap() const { return heap_.objects(); }

  State state() const;  // The globals.
  // Requires `Pace::SingleSteps`, and a run that has not ended.
  Snapshot snapshot() const;

 private:
  // These return the operation to run next, or null at the end.
  const Fused* execute(const Fused& fused);
  const Fused* read(const Fused& fused, const Instruction& instruction);
  const Fused* makeZeros(const Fused& fused, const Instruction& instruction);
  const Fused* raise(const Fused& fused, Stop stop);

  std::uint32_t originOf(const Fused& fused) const {
    return fused_.origins[&fused - fused_.code.data()];
  }
  bool shortCircuitWouldSkipAt(std::uint32_t place) const;
  Stop failureAt(std::uint32_t place) const;

  // Takes a call off the stack and restores its caller's registers. Returns the `Call` operation.
  const Fused* popCall() {
    const Fused* call = &fused_.code[numberIn(*--callTop_)];
    const CallSite& site = fused_.sites[call->b];
    Value* saved = &registers_[site.firstSaved];
    for (std::uint32_t index = site.saved; index-- > 0;) saved[index] = *--callTop_;
    --depth_;
    return call;
  }

  const Bytecode& bytecode_;
  const Settings settings_;
  World& world_;
  const FusedCode fused_;
  Heap heap_;
  Arithmetic arithmetic_;

  const Fused* next_;
  std::vector<Value> registers_;
  // For each call under way: the registers that it saved, and then the index of its operation.
  std::vector<Value> callStack_;
  Value* callTop_ = nullptr;
  std::uint64_t depth_ = 0, iterations_ = 0, errorsCaught_ = 0;
  std::optional<Stop> stop_;
};

}  // namespace imp::vm
