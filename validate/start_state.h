// The symbolic state at the start of a segment. The source's variables have any values that satisfy
// the cut point's invariant (invariant.h). `StartState` puts the same terms in the slots, cells and
// SSA values where the hints say that the IR holds them, so the two sides start out related. Any
// other slot holds an arbitrary integer.
#pragma once

#include "validate/invariant.h"

namespace imp::validate {

struct SegmentStart {
  const hints::CutPoint& cutPoint;
  const Point& point;
  bool isEntry;  // Whether this is the entry to a routine, with a cut point from `entryCutPoint`.
};

// A cut point for the start of the function, with what the runtime or the calling contract
// guarantees there.
hints::CutPoint entryCutPoint(const llvm::Function& function, const Routine& routine,
                              const Code& code);

class StartState : public Start {
 public:
  StartState(const SourceMachine& source, const Code& code, Integers& integers,
             const SegmentStart& from);

  SlotState slot(Slot x) override;
  std::optional<Bits> cell(const llvm::AllocaInst& cell) override;
  std::optional<Content> value(const llvm::Value& value, BitOperations& bits) override;
  const SourceCall* call(const Call& call) override;

  // The outcomes of the source's first step. They are computed once, so that every path of the IR
  // is compared with the same terms.
  const std::vector<SourceRun>& firstRuns();
  // The variables that the first step has changed by the time that it stops, if it does.
  const std::map<Slot, Integer>& atStop();

  AssumedValues assumed;

 private:
  const SourceMachine& source_;
  const Code& code_;
  Integers& z_;
  const hints::CutPoint& from_;
  const Point& point_;
  std::map<Slot, SlotState> slots_;
  std::vector<SourceRun> firstRuns_;
  std::optional<std::map<Slot, Integer>> atStop_;
};

}  // namespace imp::validate
