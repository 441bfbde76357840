// Generates verification conditions, by symbolic execution with the Hoare rule for loops. A loop
// `while b invariant I do c` is executed as:
//
//   check I; havoc the variables that c assigns; assume I; if b then { c; check I; stop }
//
// The result is one formula for each obligation, `violation(obligation)`. If that formula is
// unsatisfiable, the obligation follows from the invariants and contracts.
#pragma once

#include "logic/smt/symbolic_execution.h"

namespace imp::logic {

// The inferred invariants, by the position of their loop. They are used in addition to any written
// invariants.
using InferredInvariants = std::map<Position, std::vector<Clause>>;

// How an assertion of a proof outline is treated. With `Cut`, the prover forgets all but the
// assertion, as on paper. With `Assumed` it forgets nothing, which is needed to follow a
// termination measure through a whole iteration.
enum class Assertions : std::uint8_t { Cut, Assumed };

class VerificationConditions : public SymbolicExecutor {
 public:
  // An inferred clause must hold on entry and be preserved, like a written one. Its position is
  // that of its loop.
  VerificationConditions(z3::context& context, const Subject& subject,
                         InferredInvariants inferred = {},
                         Assertions assertions = Assertions::Assumed)
      : SymbolicExecutor(context, subject),
        inferred_(std::move(inferred)),
        cuts_(assertions == Assertions::Cut && subject.hasOutline),
        initial_(unknownsFor(context, subject.program.names)),
        origin_(context.int_const("origin")) {}

  // Returns the runs that end normally.
  SymbolicState generate();

  // The same conditions, but with no abstraction inside an iteration of this loop: inner loops are
  // unrolled a few times, and assertions are ignored. They leave out longer runs, so they serve to
  // find counterexamples and prove nothing. For an obligation about an iteration, `Place::state` is
  // then the state in which the iteration starts.
  VerificationConditions withExactIterationsOf(Position loop) const;

  // One place where an obligation is checked. An obligation in an inlined procedure has several.
  struct Place {
    z3::expr fails;
    Terms state;
  };
  struct Setting {
    std::vector<Place> places;
    // Whether the obligation comes after a written invariant, a contract or an outline's assertion.
    bool followsWrittenInvariant;
    bool followsUnannotatedLoop;
    // The violations along paths that start at an assertion or at the precondition, and pass no
    // loop.
    std::optional<z3::expr> failsInOneStep = {};
  };
  const Setting& settingOf(const Obligation& obligation) const { return settings_.at(obligation); }

  // In a model of `failsInOneStep`, the value of `origin` tells where the failing step starts.
  // `originNumbered` turns that value into an assertion's position, or into nothing for the start
  // of the program.
  const z3::expr& origin() const { return origin_; }
  std::optional<Position> originNumbered(std::size_t number) const;
  const Terms& initial() const { return initial_; }  // The state in which the failing step starts.

 private:
  void loop(const Loop& loop, SymbolicState& state) override;
  void check(const Obligation& obligation, const z3::expr& holds,
             const SymbolicState& state) override;
  void passAssertion(const Predicate& predicate, std::optional<Position> cut,
                     SymbolicState& state) override;
  void passHead(const Loop& loop, const SymbolicState& state) override;
  void unrollInnerLoop(const Loop& loop, SymbolicState& state);

  InferredInvariants inferred_;
  // Whether assertions are cut points. If so, a state has one more value, which is 1 once the run
  // has passed a loop.
  bool cuts_;
  Terms initial_;
  // The index in `origins_`, counted from 1, of the assertion at which a run starts.
  z3::expr origin_;
  std::vector<Position> origins_;
  std::map<Obligation, Setting> settings_;
  bool followsWrittenInvariant_ = false;
  bool followsUnannotatedLoop_ = false;
  std::optional<Position> exactLoop_;
  // During an iteration of `exactLoop_`, the values at the start of that iteration.
  std::optional<Terms> exactHead_;
  unsigned innerIterations_ = 0;
};

}  // namespace imp::logic
