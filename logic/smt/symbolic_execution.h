// Symbolic execution of a flattened program, with state merging. The branches of an `if` are joined
// again, so that after `if b then x := 1 else x := 2` the value of x is the term ite(b, 1, 2).
// Terms are shared, so formulas grow with the length of the program and not with its number of
// paths.
//
// A subclass decides what a loop means. `VerificationConditions` replaces a loop by its invariant,
// `Unrolling` unrolls it, and the classes in transitions.cpp put a cut point at it.
#pragma once

#include "logic/smt/encoding.h"
#include "logic/syntax/loops.h"
#include "logic/syntax/obligations.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

// The runs that reach one point of the program, and the values of their variables there.
struct SymbolicState {
  z3::expr pathCondition;
  Terms values;

  SymbolicState where(const z3::expr& condition) const {
    return {both(pathCondition, condition), values};
  }
};

// Merges two states that have no run in common. `inFirst` holds for the runs of the first, and not
// for those of the second.
SymbolicState join(const SymbolicState& first, const SymbolicState& second,
                   const z3::expr& inFirst);
inline SymbolicState join(const SymbolicState& first, const SymbolicState& second) {
  return join(first, second, first.pathCondition);
}

class SymbolicExecutor {
 public:
  SymbolicExecutor(z3::context& context, const Subject& subject)
      : context_(context), subject_(subject) {}
  virtual ~SymbolicExecutor() = default;

  void execute(const Command& command, SymbolicState& state);

  // Assumes the preconditions, executes the body and checks the postconditions.
  void executeProgram(const Command& body, SymbolicState& state);

  // Leaves in `state` the runs that come to the end of the body or `continue`, and returns those
  // that `break`.
  SymbolicState executeBody(const Loop& loop, SymbolicState& state);

  // The value of a condition. The runs that fail in evaluating it are removed from the state.
  z3::expr test(const Bool& condition, SymbolicState& state) { return evaluate(condition, state); }

  // The formula that describes the runs that violate an obligation.
  z3::expr violation(const Obligation& obligation) const;
  z3::expr anyViolation(const std::set<Obligation>& obligations) const;

 protected:
  virtual void loop(const Loop& loop, SymbolicState& state) = 0;
  virtual z3::expr read(Variable x, SymbolicState& state);
  // `command` is a `Print` of this value, or a `PutText`.
  virtual void print(const Command& command, const z3::expr& value, SymbolicState& state);
  // Called at an assertion of a proof outline, after it has been checked. A real run ignores the
  // assertion, so the runs that violate it go on too.
  virtual void passAssertion(const Predicate& /*predicate*/, std::optional<Position> /*cut*/,
                             SymbolicState& /*state*/) {}
  // Called where a contract replaces a call or, with `isStart`, where the proof of that procedure
  // starts.
  virtual void passCall(const Call& /*call*/, bool /*isStart*/, SymbolicState& /*state*/) {}
  // Called by `summarise` at the start of the arbitrary iteration that stands for all iterations.
  virtual void passHead(const Loop& /*loop*/, const SymbolicState& /*state*/) {}
  virtual void leaveUnexplored(const SymbolicState& /*state*/) {}
  virtual void check(const Obligation& obligation, const z3::expr& holds,
                     const SymbolicState& state);

  // Executes one iteration. Leaves in `state` the runs that return to the loop's head, and returns
  // the runs that exit.
  SymbolicState iterate(const Loop& loop, SymbolicState& state);

  // `kind` is `InvariantOnEntry` or `InvariantPreserved`.
  void checkInvariants(std::span<const Clause> invariants, Obligation::Kind kind,
                       const SymbolicState& state);

  // Replaces the loop by its invariants, as in the Hoare rule for loops. Only the variables that
  // the body assigns are havocked, so facts about the other variables are kept.
  void summarise(const Loop& loop, std::span<const Clause> invariants, SymbolicState& state);

  // Assumes x >= 0 for each variable x that no run makes negative. This restores those facts after
  // a havoc.
  void assumeNaturals(SymbolicState& state) const;

  z3::context& context_;
  const Subject& subject_;
  // How often the state has been replaced by runs that start in the middle of the program.
  std::size_t restarts_ = 0;

  template <class Phrase>
  z3::expr specified(const Phrase& phrase, const SymbolicState& state) const {
    return Encoder(context_, subject_.semantics, state.values).encode(phrase);
  }

 private:
  template <class Phrase, class... Place>
  z3::expr evaluate(const Phrase& phrase, SymbolicState& state, Place... position) {
    Encoder encoder(context_, subject_.semantics, state.values);
    z3::expr value = encoder.encode(phrase, position...);
    for (const Trap& trap : encoder.traps) {
      stopUnless(trap.obligation, folded(!trap.condition), state);
    }
    return value;
  }

  void stopUnless(const Obligation& obligation, const z3::expr& holds, SymbolicState& state);
  void branch(const If& command, SymbolicState& state);

  void assertion(const Assert& command, Position position, SymbolicState& state);
  void attempt(const Try& command, SymbolicState& state);

  // For each kind of jump, `jumped_` has a stack of the runs that are waiting at each enclosing
  // target, with the innermost last. A run that jumps with no such target is dropped.
  enum class Exit : std::uint8_t { Break, Continue, Return, Halt, Error };
  void jump(Exit exit, SymbolicState& state);
  SymbolicState catching(Exit exit, const SymbolicState& state, const std::function<void()>& run);

  std::map<Exit, std::vector<SymbolicState>> jumped_;
  std::map<Obligation, z3::expr> violations_;
};

}  // namespace imp::logic
