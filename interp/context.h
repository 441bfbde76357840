// The part of a configuration around the command that steps: `□; c`, `newvar x := n in □`, an
// iteration `⟨□ ▷ c⟩`, `try □ catch c` and a running call `f(…)⟨□⟩`, nested. The rules find that
// command again from the root at every step. Keeping the way to it as a stack gives the same
// transitions, at a cost that does not depend on the rest of the program.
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

// ⟨body ▷ next⟩ runs as `body; next` does, and shows a `break` or `continue` where the body ends.
CommandPtr makeIteration(const CommandPtr& body, const CommandPtr& next);

struct Activation {
  const Call* call;
  // The command that waits for the call, with something else in the call's place.
  std::function<CommandPtr(const ArithPtr&)> around;
  bool isNeedless;  // Short-circuit logic would not have made it.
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
  std::uint64_t depth() const { return depth_; }  // Of calls.
  ActiveCalls calls() const;
  bool isNeedless() const;

  // Outermost first. Where sequences are flat, `(□; c1); c2` is one layer.
  std::vector<Layer> layers() const;

  // Those that return a command return the one that is then in the hole.
  const Command& enterSequence(const Command& sequence);  // Or an iteration.
  void enter(Local local);
  const Command& enter(const Try& command);
  void enter(Activation activation);

  // The innermost layer is a sequence, an iteration or a `try`, and this goes on with its other
  // part.
  const Command& advance();
  // The innermost layer is a call. Its `res` arguments get their values.
  Activation finishCall();
  void leave();
  void leaveUpTo(Layer layer);  // Which is then innermost.
  void leaveAll();

  struct Plugged {
    CommandPtr command;  // With each local value in its binder.
    State state;         // Outside every scope.
    const Command* aroundHole;
  };
  // No more than `reach` commands are taken from what is left of any sequence.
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
