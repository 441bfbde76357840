// Runs a program on unknowns. The two branches of an `if` are joined again and terms are shared, so
// the formulas grow with the length of the program and not with the number of its paths. What a
// loop means is left to a subclass: it can be summarised, unrolled or cut.
#pragma once

#include "logic/smt/encoding.h"
#include "logic/syntax/claims.h"
#include "logic/syntax/loops.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

// The runs that come to one point of the program, and their state there.
struct Flow {
  z3::expr reached;
  Terms values;

  Flow where(const z3::expr& condition) const { return {both(reached, condition), values}; }
};

// No run may be in both flows. `inFirst` tells them apart.
Flow join(const Flow& first, const Flow& second, const z3::expr& inFirst);
inline Flow join(const Flow& first, const Flow& second) {
  return join(first, second, first.reached);
}

class SymbolicRun {
 public:
  SymbolicRun(z3::context& context, const Subject& subject)
      : context_(context), subject_(subject) {}
  virtual ~SymbolicRun() = default;

  void execute(const Command& command, Flow& flow);

  // Assumes the preconditions, executes the body and checks the postconditions.
  void executeProgram(const Command& body, Flow& flow);

  // Leaves in `flow` the runs that come to the end of the body or `continue`, and returns those
  // that `break`.
  Flow executeBody(const Loop& loop, Flow& flow);

  // The value of a condition. The runs that trap in it leave the flow.
  z3::expr test(const Bool& condition, Flow& flow) { return evaluate(condition, flow); }

  // The runs in which a claim fails.
  z3::expr violation(const Claim& claim) const;
  z3::expr anyViolation(const std::set<Claim>& claims) const;

 protected:
  virtual void loop(const Loop& loop, Flow& flow) = 0;
  virtual z3::expr read(Variable x, Flow& flow);
  // `command` is a `Print` of this value, or a `PutText`.
  virtual void print(const Command& command, const z3::expr& value, Flow& flow);
  // At an assertion of an outline, which has been checked. A run ignores it, so it goes on either
  // way.
  virtual void passAssertion(const Predicate& /*predicate*/, std::optional<Position> /*cut*/,
                             Flow& /*flow*/) {}
  // Where a contract stands in for a call, or else where the proof of that procedure starts.
  virtual void passCall(const Call& /*call*/, bool /*isStart*/, Flow& /*flow*/) {}
  // In `summarise`, where the iteration that stands for all of them starts.
  virtual void passHead(const Loop& /*loop*/, const Flow& /*flow*/) {}
  virtual void leaveUnexplored(const Flow& /*flow*/) {}
  virtual void check(const Claim& claim, const z3::expr& holds, const Flow& flow);

  // From the head of the loop back to it, leaving that in `flow`. Returns the runs that exit.
  Flow iterate(const Loop& loop, Flow& flow);

  // The Hoare rule for loops. Variables that the body does not set keep all that is known of them.
  void summarise(const Loop& loop, std::span<const Clause> invariants, Flow& flow);

  // For a flow whose values have been forgotten: those that no run makes negative are not.
  void assumeNaturals(Flow& flow) const;

  z3::context& context_;
  const Subject& subject_;
  // How often a flow has been replaced by runs that start in the middle of the program.
  std::size_t restarts_ = 0;

  template <class Phrase>
  z3::expr specified(const Phrase& phrase, const Flow& flow) const {
    return Encoder(context_, subject_.semantics, flow.values).encode(phrase);
  }

 private:
  template <class Phrase, class... Place>
  z3::expr evaluate(const Phrase& phrase, Flow& flow, Place... position) {
    Encoder encoder(context_, subject_.semantics, flow.values);
    z3::expr value = encoder.encode(phrase, position...);
    for (const Trap& trap : encoder.traps) {
      stopUnless(trap.claim, folded(!trap.condition), flow);
    }
    return value;
  }

  void stopUnless(const Claim& claim, const z3::expr& holds, Flow& flow);
  void branch(const If& command, Flow& flow);

  void assertion(const Assert& command, Position position, Flow& flow);
  void attempt(const Try& command, Flow& flow);

  // The runs that have jumped, by where to, the innermost last. A run with nowhere to go is lost.
  enum class Exit : std::uint8_t { Break, Continue, Return, Halt, Error };
  void jump(Exit exit, Flow& flow);
  Flow catching(Exit exit, const Flow& flow, const std::function<void()>& run);

  std::map<Exit, std::vector<Flow>> jumped_;
  std::map<Claim, z3::expr> violations_;
};

}  // namespace imp::logic
