// What the two transition semantics have in common: a configuration that takes labelled steps until
// it is terminal or `err`. Running and tracing take the same steps; only a trace names the rules.
#pragma once

#include <unordered_map>

#include "interp/context.h"
#include "interp/primitives.h"

namespace imp {

using Rules = std::vector<std::string>;

struct Transition {
  Rules rules;              // From the conclusion up to the axiom.
  std::string label = "τ";  // Or `n?` or `n!`.
};

// It borrows from its machine and from the program.
struct Configuration {
  CommandPtr command;  // Null in `err`, and in a configuration that is only a state.
  State state;
  const void* redex = nullptr;  // The phrase of `command` that the next step rewrites.
};

class Machine {
 public:
  Machine(const Program& program, const Settings& settings, State initial, World& world)
      : primitives_(program.names, settings, world), context_(std::move(initial)) {}
  Machine(const Machine&) = delete;
  Machine& operator=(const Machine&) = delete;
  virtual ~Machine() = default;

  bool hasEnded() const { return stop_ || isTerminal(); }
  const std::optional<Stop>& stop() const { return stop_; }

  // One transition, or nothing if a limit forbids it. The machine must not have ended.
  std::optional<Transition> step();
  // Every transition that is left.
  Outcome run();

  // `reach` is as in `Context::plug`.
  Configuration configuration(std::size_t reach = SIZE_MAX) const;

 protected:
  virtual bool isTerminal() const = 0;
  // Takes one step, or throws the `Stop` and leaves the context as it was at the failing phrase.
  virtual void reduce() = 0;
  // The rules by which the step that threw leads to `err`.
  virtual Rules errorRules(const Stop& stop) const = 0;
  // The command in the hole of the context, or null if none is left.
  virtual CommandPtr hole() const = 0;
  virtual const void* redexOf(const Command& command) const = 0;

  // The two steps that have a label.
  void read(Variable variable, Position position);
  void print(const mpz_class& value);

  // What a loop unfolds to. It is built once, so that unfolding does not copy the body.
  template <class Build>
  const Command& unfolding(const Command& loop, const Build& build) {
    CommandPtr& unfolded = unfoldings_[&loop];
    if (!unfolded) unfolded = build();
    return *unfolded;
  }
  // Enters the body of `repeat c until b`: c; if b then skip else repeat c until b.
  const Command& unfold(const Repeat& repeat, const Command& loop);

  Primitives primitives_;
  Context context_;
  std::optional<Transition> transition_;  // The step being taken, if it is traced.

 private:
  std::optional<Stop> stop_;
  std::unordered_map<const Command*, CommandPtr> unfoldings_;
};

using StartMachine = std::unique_ptr<Machine> (*)(const Program&, const Settings&, State, World&);

}  // namespace imp
