// Bounded model checking. Each loop is unrolled to a given depth, which gives formulas for exactly
// the runs that stay within that depth. A model of a violation is a candidate counterexample. If no
// run is `unfinished`, the unrolling covers every run, and so it can also give a proof.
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

  // A label is one event of input or output. `labelCount` is the length of a run's trace of labels,
  // and `probedLabel` is the label at the index `probe`, an unknown that all unrollings share. Two
  // traces differ in a label exactly if their probed labels can differ, so no term has to hold a
  // whole trace.
  const z3::expr& labelCount() const { return labelCount_; }
  const z3::expr& probedLabel() const { return probedLabel_; }
  static z3::expr probe(z3::context& context) { return context.int_const("probe"); }

  // Whether deeper unrolling would add nothing, or would be too large.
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
  // The indices of two extra values in the state, which count the words read and the labels
  // produced.
  std::size_t readsSlot_, labelsSlot_;
  SymbolicState end_;
  z3::expr unfinished_, labelCount_, probedLabel_;
};

}  // namespace imp::logic
