// The base class of the small-step and fine-step interpreters. A `Machine` holds a configuration,
// which is a command and a state, and takes labelled transitions until the configuration is
// terminal or `err`.
//
// A subclass supplies the rules, in `reduce`. This class supplies what both semantics share: the
// evaluation context, error handling, calls and the unfolding of loops. `run` and `step` take the
// same transitions, but only `step` records the names of the rules, for a trace.
#pragma once

#include <unordered_map>

#include "interp/context.h"
#include "interp/primitives.h"

namespace imp {

using Rules = std::vector<std::string>;

struct Transition {
  Rules rules;              // From the conclusion up to the axiom.
  std::string label = "τ";  // Or `n?`, `n!` or `"text"!`.
};

// A configuration for display. It borrows from its machine and from the program.
struct Configuration {
  CommandPtr command;  // Null in `err`, and in a configuration that is only a state.
  State state;
  const void* redex = nullptr;  // The phrase of `command` that the next step rewrites.
};

class Machine {
 public:
  Machine(const Program& program, const Settings& settings, State initial, World& world)
      : program_(program),
        primitives_(program.names, settings, world),
        context_(program.names, {program, settings.semantics, std::move(initial)},
                 settings.variations.keepsNesting) {}
  Machine(const Machine&) = delete;
  Machine& operator=(const Machine&) = delete;
  virtual ~Machine() = default;

  bool hasEnded() const { return stop_ || isTerminal(); }
  const std::optional<Stop>& stop() const { return stop_; }

  // Takes one transition, or returns nothing if a limit forbids it. The machine must not have
  // ended.
  std::optional<Transition> step();
  // Takes all the remaining transitions.
  Outcome run();

  // `reach` is as in `Context::plug`.
  Configuration configuration(std::size_t reach = SIZE_MAX) const;
  // The two parts of the configuration, for a debugger, which cannot afford a copy of the state at
  // each step. The second is the command in the hole of the context, or null if none is left.
  const Context& context() const { return context_; }
  virtual CommandPtr hole() const = 0;

 protected:
  virtual bool isTerminal() const = 0;
  // Takes one step, or throws the `Stop` and leaves the context as it was at the failing phrase.
  virtual void reduce() = 0;
  // Goes on with the handler of a `try`.
  virtual void resume(const Command& handler) = 0;
  // The rules by which the step that threw leads to `err`, or to the innermost handler.
  virtual Rules errorRules(const Stop& stop) const = 0;
  // The address of the phrase in `hole` that the next step rewrites. `around` is the scope,
  // iteration or `try` whose whole body is the hole, or null.
  virtual const void* redexOf(const Command& hole, const Command* around) const = 0;

  // The steps that have a label.
  Integer read(std::optional<Variable> variable, Position position);
  void print(const Integer& value, bool endsLine);
  void put(const PutText& command);

  // Returns the procedure's body. `values` are those of the arguments that are passed by value.
  const Command& beginCall(Activation activation, std::span<const Integer> values,
                           Position position);

  // The unfolding of each loop is built once and cached. This gives `c; while b do c`.
  const Command& bodyThenLoop(const While& command, const Command& loop);
  // Gives `if b then { c; while b do c } else skip`.
  const Command& unfold(const While& command, const Command& loop);
  // If this `if` is an unfolded loop, counts one iteration against the limit.
  void takeConsequent(const If& command);
  // Enters the body of `repeat c until b`: c; if b then skip else repeat c until b.
  const Command& unfold(const Repeat& repeat, const Command& loop);

  const Program& program_;
  Primitives primitives_;
  Context context_;
  std::optional<Transition> transition_;  // The step being taken, if it is traced.

 private:
  void recover(Stop& stop);
  CommandPtr followedBy(const CommandPtr& body, const CommandPtr& next) const;

  std::optional<Stop> stop_;
  std::unordered_map<const Command*, CommandPtr> unfoldings_;
  // Maps each unfolded `c; while b do c` to the position of its loop.
  std::unordered_map<const Command*, Position> iterations_;
};

}  // namespace imp
