// The evaluation context of the small-step and fine-step interpreters: the part of the program that
// surrounds the command about to step. With □ for the hole where that command goes, the program
// `try { x := 1; y := 2 } catch c` has the context `try { □; y := 2 } catch c`. A context is a nest
// of five kinds of layer:
//
//   □; c                  the rest of a sequence
//   newvar x := n in □    a scope
//   ⟨□ ▷ c⟩               an iteration of a loop that has a `break` or `continue`
//   try □ catch c         a handler
//   f(…)⟨□⟩               a call in progress
//
// On paper, the rules search for the hole from the root at every step. Keeping the layers on a
// stack gives the same transitions, at a cost that does not depend on the rest of the program.
// `plug` rebuilds the whole command when a trace needs to show it.
#pragma once

#include <functional>
#include <span>

#include "interp/store.h"

namespace imp {

// A pointer that does not own the phrase, which must outlive it.
template <class Phrase>
std::shared_ptr<const Phrase> borrowed(const Phrase& phrase) {
  return {std::shared_ptr<const Phrase>(), &phrase};
}

// Builds ⟨body ▷ next⟩. It runs as `body; next` does, but marks where the loop's body ends, which
// `break` and `continue` need to know.
CommandPtr makeIteration(const CommandPtr& body, const CommandPtr& next);

// A procedure call in progress.
struct Activation {
  const Call* call;
  // Rebuilds the calling command, with the given expression in place of the call.
  std::function<CommandPtr(const ArithPtr&)> around;
  bool shortCircuitWouldSkip;  // Whether short-circuit logic would have skipped the call.
  Position position = {};
  Locals parameters = {};
};

class Context {
 public:
  // In the order of `Frame`.
  enum class Layer : std::uint8_t { Sequence, Scope, Iteration, Try, Call };

  Context(const Names& names, Store initial, bool keepsNesting)
      : names_(names), store_(std::move(initial)), keepsNesting_(keepsNesting) {}

  CommandPtr sequenceOf(const std::vector<CommandPtr>& commands) const {
    return keepsNesting_ ? makeNestedSequence(commands) : makeSequence(commands);
  }

  // The state that the command in the hole sees, with the local values in place.
  Store& store() { return store_; }

  bool isEmpty() const { return frames_.empty(); }
  Layer innermost() const { return static_cast<Layer>(frames_.back().index()); }
  bool has(Layer layer) const;
  std::uint64_t depth() const { return depth_; }  // The number of calls in progress.
  ActiveCalls calls() const;
  bool shortCircuitWouldSkip() const;

  // Outermost first. Where sequences are flat, `(□; c1); c2` is one layer.
  std::vector<Layer> layers() const;

  // These push a layer. Where they return a command, it is the one that is now in the hole.
  const Command& enterSequence(const Command& sequence);  // Also accepts an iteration.
  void enter(Local local);
  const Command& enter(const Try& command);
  void enter(Activation activation);

  // Moves on to the next command of the innermost layer: the next in a sequence, the loop after an
  // iteration, or the handler of a `try`.
  const Command& advance();
  // Pops the innermost layer, which must be a call, and copies out its `res` parameters.
  Activation finishCall();
  void leave();
  void leaveUpTo(Layer layer);  // Pops layers until the innermost is of this kind.
  void leaveAll();

  struct Plugged {
    CommandPtr command;  // With each local value in its binder.
    State state;         // Outside every scope.
    // The innermost layer as a command, or null if there is none or it is a sequence.
    const Command* aroundHole;
  };
  // Rebuilds the whole command, with `hole` in the hole. It includes at most `reach` of the
  // remaining commands of each sequence.
  Plugged plug(const CommandPtr& hole, std::size_t reach) const;

 private:
  using Rest = std::span<const CommandPtr>;  // Never empty, so a loop leaves no frames behind.
  struct Iteration {
    const Command* next;
  };
  struct Handler {
    const Command* command;
  };
  using Frame = std::variant<Rest, Local, Iteration, Handler, Activation>;

  CommandPtr around(const Frame& frame, const CommandPtr& inner, Store& store) const;

  const Names& names_;
  Store store_;
  bool keepsNesting_;
  std::vector<Frame> frames_;
  std::uint64_t depth_ = 0;
};

}  // namespace imp
