// Verification conditions: every loop is replaced by what its invariant says.
#pragma once

#include "logic/smt/symbolic_execution.h"

namespace imp::logic {

// By the loop's position. They hold besides any that are written.
using InferredInvariants = std::map<Position, std::vector<Clause>>;

// At an assertion of an outline, all else is forgotten, as on paper; or it is not, for a measure,
// which has to be followed through a whole iteration.
enum class Assertions : std::uint8_t { Cut, Assumed };

class VerificationConditions : public SymbolicExecutor {
 public:
  // An inferred clause gives the usual two claims. Its position is that of its loop.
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

  // The same conditions, generated with no abstraction inside an iteration of this loop: inner
  // loops are unrolled a few times, and assertions are passed over. They leave out longer runs, so
  // they prove nothing. The state of a claim about an iteration is then where that starts.
  VerificationConditions withExactIterationsOf(Position loop) const;

  // A claim in an inlined procedure is checked in several places.
  struct Place {
    z3::expr fails;
    Terms state;
  };
  struct Setting {
    std::vector<Place> places;
    bool followsWrittenInvariant;  // Or a contract, or an assertion.
    bool followsUnannotatedLoop;
    // The ways for it to fail that start at an assertion or the precondition, and pass no loop.
    std::optional<z3::expr> failsInOneStep = {};
  };
  const Setting& settingOf(const Obligation& obligation) const { return settings_.at(obligation); }

  // Where the step in a model of `failsInOneStep` starts, by the value of `origin`: at an
  // assertion, or at the beginning.
  const z3::expr& origin() const { return origin_; }
  std::optional<Position> originNumbered(std::size_t number) const;
  const Terms& initial() const { return initial_; }  // The state there.

 private:
  void loop(const Loop& loop, SymbolicState& state) override;
  void check(const Obligation& obligation, const z3::expr& holds,
             const SymbolicState& state) override;
  void passAssertion(const Predicate& predicate, std::optional<Position> cut,
                     SymbolicState& state) override;
  void passHead(const Loop& loop, const SymbolicState& state) override;
  void unrollInnerLoop(const Loop& loop, SymbolicState& state);

  InferredInvariants inferred_;
  bool cuts_;  // Then a flow has one more value, which is 1 once it has passed a loop.
  Terms initial_;
  z3::expr origin_;  // Which of `origins_` a run starts at, from 1.
  std::vector<Position> origins_;
  std::map<Obligation, Setting> settings_;
  bool followsWrittenInvariant_ = false;
  bool followsUnannotatedLoop_ = false;
  std::optional<Position> exactLoop_;
  std::optional<Terms> exactHead_;  // While inside an iteration of that loop, where it started.
  unsigned innerIterations_ = 0;
};

}  // namespace imp::logic
