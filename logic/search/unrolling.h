// The runs that go round no loop more than a given number of times, exactly.
#pragma once

#include "logic/search/evidence.h"
#include "logic/smt/solver.h"
#include "logic/smt/symbolic_execution.h"

namespace imp::logic {

// Two unrollings in one context start from the same state and read the same input.
class Unrolling : public SymbolicExecutor {
 public:
  Unrolling(z3::context& context, const Subject& subject, unsigned depth);

  // The runs that end normally. Other runs have failed or are `unfinished`.
  const SymbolicState& end() const { return end_; }
  const z3::expr& unfinished() const { return unfinished_; }

  // How many labels a run shows. `probedLabel` is the one at an unknown index that all unrollings
  // share: traces differ if it can differ, so nothing has to hold a whole trace.
  const z3::expr& labelCount() const { return labelCount_; }
  const z3::expr& probedLabel() const { return probedLabel_; }
  static z3::expr probe(z3::context& context) { return context.int_const("probe"); }

  // Deeper unrolling would add nothing, or would be too large.
  bool isDeepest() const;

  Counterexample counterexampleIn(const z3::model& model) const;

 private:
  void loop(const Loop& loop, SymbolicState& state) override;
  z3::expr read(Variable x, SymbolicState& state) override;
  void print(const Command& command, const z3::expr& value, SymbolicState& state) override;
  void leaveUnexplored(const SymbolicState& state) override;
  void show(const z3::expr& label, SymbolicState& state);

  unsigned depth_;
  std::size_t iterations_ = 0;
  Terms initial_, inputs_;
  // The slots after the program's own count the words read and the labels shown.
  std::size_t readsSlot_, labelsSlot_;
  SymbolicState end_;
  z3::expr unfinished_, labelCount_, probedLabel_;
};

}  // namespace imp::logic
