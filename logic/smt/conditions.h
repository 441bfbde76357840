// Verification conditions: every loop is replaced by what its invariant says.
#pragma once

#include "logic/smt/symbolic_run.h"

namespace imp::logic {

// By the loop's position. They hold besides any that are written.
using InferredInvariants = std::map<Position, std::vector<Clause>>;

// At an assertion of an outline, all else is forgotten, as on paper; or it is not, for a measure,
// which has to be followed through a whole iteration.
enum class Assertions : std::uint8_t { Cut, Assumed };

class Conditions : public SymbolicRun {
 public:
  // An inferred clause gives the usual two claims. Its position is that of its loop.
  Conditions(z3::context& context, const Subject& subject, InferredInvariants inferred = {},
             Assertions assertions = Assertions::Assumed)
      : SymbolicRun(context, subject),
        inferred_(std::move(inferred)),
        cuts_(assertions == Assertions::Cut && subject.hasOutline),
        initial_(unknownsFor(context, subject.program.names)),
        origin_(context.int_const("origin")) {}

  // Returns the runs that end normally.
  Flow generate();

  struct Setting {
    // Where the claim is checked; for a claim about an iteration, where that starts.
    Terms state;
    bool followsWrittenInvariant;  // Or a contract, or an assertion.
    bool followsBareLoop;
    // The ways for it to fail that start at an assertion or the precondition, and pass no loop.
    std::optional<z3::expr> failsInOneStep = {};
  };
  const Setting& settingOf(const Claim& claim) const { return settings_.at(claim); }

  // Where the step in a model of `failsInOneStep` starts: at an assertion, or at the beginning.
  std::optional<Position> originIn(const z3::model& model) const;
  const Terms& initial() const { return initial_; }  // The state there.

 private:
  void loop(const Loop& loop, Flow& flow) override;
  void check(const Claim& claim, const z3::expr& holds, const Flow& flow) override;
  void passAssertion(const Predicate& predicate, std::optional<Position> cut, Flow& flow) override;

  InferredInvariants inferred_;
  bool cuts_;  // Then a flow has one more value, which is 1 once it has passed a loop.
  Terms initial_;
  z3::expr origin_;  // Which of `origins_` a run starts at, from 1.
  std::vector<Position> origins_;
  std::map<Claim, Setting> settings_;
  bool followsWrittenInvariant_ = false;
  bool followsBareLoop_ = false;
};

}  // namespace imp::logic
