// Produces a trace: the sequence of configurations that a small-step semantics goes through.
// `runTrace` steps a machine, and hands each configuration to a `StepConsumer` as soon as it is
// reached, so the trace of a program that never terminates can still be watched. `TraceWriter` is
// the consumer that writes the steps in a `Format`. The public API has another, which keeps them
// as values.
#pragma once

#include "interp/expression_steps.h"
#include "view/machine_steps.h"

namespace imp {

class StepConsumer {
 public:
  StepConsumer(const Course& notation, std::size_t width) : course(notation), commandWidth(width) {}
  virtual ~StepConsumer() = default;

  // Called for every step. A step that is not wanted is still taken, but is not described, which
  // costs far more than taking it.
  virtual bool wants(std::uint64_t /*number*/) { return true; }
  virtual void consume(const Step& step) = 0;
  // Once this is true, no more steps are taken.
  virtual bool isFull() const { return false; }

  const Course& course;            // Gives the spelling of commands and the names of rules.
  const std::size_t commandWidth;  // A command with more characters than this is elided.
};

// How a trace ended.
struct Traced {
  bool hasEnded;  // If not, the limit on steps was reached or the consumer was full.
  std::optional<Stop> stop;
};

// Takes at most `maxSteps` steps. `size` says which semantics the machine follows.
Traced runTrace(Machine& machine, const Program& program, StepSize size,
                std::optional<std::uint64_t> maxSteps, StepConsumer& consumer);

// The same for the bytecode machine.
Traced runTrace(MachineSteps& steps, const Program& program, std::optional<std::uint64_t> maxSteps,
                StepConsumer& consumer);

// The same for an expression of this sort, in a state that the expression does not change.
Traced runTrace(ExpressionSteps& steps, Sort sort, const Bindings& state,
                std::optional<std::uint64_t> maxSteps, StepConsumer& consumer);

class TraceWriter : public StepConsumer {
 public:
  TraceWriter(const Format& format, std::string title, Sink sink)
      : StepConsumer(format.course, format.commandWidth()),
        format_(format),
        title_(std::move(title)),
        sink_(std::move(sink)) {}

  void consume(const Step& step) override;
  // Closes the document, with a footer that says why the trace ended early, if it did.
  void finish(const Traced& traced) const;

 private:
  const Format& format_;
  std::string title_;
  Sink sink_;
  bool hasDagger_ = false;  // Some step used a rule that the course does not have.
};

}  // namespace imp
