// The part of a configuration around the command that steps: `□; c` and `newvar x := n in □`,
// nested. The rules find that command again from the root at every step. Keeping the way to it as
// a stack gives the same transitions, at a cost that does not depend on the rest of the program.
#pragma once

#include <span>

#include "lang/program.h"

namespace imp {

// A pointer that does not own the phrase, which must outlive it.
template <class Phrase>
std::shared_ptr<const Phrase> borrowed(const Phrase& phrase) {
  return {std::shared_ptr<const Phrase>(), &phrase};
}

class Context {
 public:
  enum class Layer : std::uint8_t { Sequence, Scope };

  explicit Context(State initial) : state_(std::move(initial)) {}

  // The state that the command in the hole sees, with the local values in place.
  State& state() { return state_; }

  bool isEmpty() const { return frames_.empty(); }
  bool endsInScope() const { return !isEmpty() && std::holds_alternative<Scope>(frames_.back()); }

  // Outermost first. Sequences are flat, so `(□; c1); c2` is one layer.
  std::vector<Layer> layers() const;

  // Each returns the command that is then in the hole.
  const Command& enter(const Sequence& sequence);
  const Command& enter(const NewVar& scope, mpz_class value);
  const Command& advance();  // The innermost layer is a sequence.

  void leaveScope();  // The innermost layer is a scope.
  void leaveAll();

  // The whole command, with each local value in its binder, and the state outside every scope.
  // No more than `reach` commands are taken from what is left of any sequence.
  std::pair<CommandPtr, State> plug(const CommandPtr& hole, std::size_t reach) const;

 private:
  using Rest = std::span<const CommandPtr>;  // Never empty, so a loop leaves no frames behind.
  struct Scope {
    Variable variable;
    mpz_class outer;
  };

  State state_;
  std::vector<std::variant<Rest, Scope>> frames_;
};

}  // namespace imp
