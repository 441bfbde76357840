// Verification conditions: every loop is replaced by what its invariant says.
#pragma once

#include "logic/smt/symbolic_run.h"

namespace imp::logic {

// For loops that have no invariant written, by the loop's position.
using InferredInvariants = std::map<Position, std::vector<Clause>>;

class Conditions : public SymbolicRun {
 public:
  // An inferred clause gives the usual two claims. Its position is that of its loop.
  Conditions(z3::context& context, const Subject& subject, InferredInvariants inferred = {})
      : SymbolicRun(context, subject), inferred_(std::move(inferred)) {}

  // Returns the runs that end normally.
  Flow generate();

  struct Setting {
    // Where the claim is checked; for a claim about an iteration, where that starts.
    Terms state;
    bool followsWrittenInvariant;  // Or a contract.
    bool followsBareLoop;
  };
  const Setting& settingOf(const Claim& claim) const { return settings_.at(claim); }

 private:
  void loop(const Loop& loop, Flow& flow) override;
  void check(const Claim& claim, const z3::expr& holds, const Flow& flow) override;

  InferredInvariants inferred_;
  std::map<Claim, Setting> settings_;
  bool followsWrittenInvariant_ = false;
  bool followsBareLoop_ = false;
};

}  // namespace imp::logic
