// What the IR and the source hold where a piece starts: anything that its mark allows.
#pragma once

#include "validate/invariant.h"

namespace imp::validate {

struct SegmentStart {
  const hints::CutPoint& cutPoint;
  const Point& point;
  bool isEntry;  // Of the program or of a procedure. Then the mark is from `entryCutPoint`.
};

// What the runtime, or the contract of a call, promises at the start of the function.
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

  // Of one step of the source. Every path is held to the same ones, with the same unknowns.
  const std::vector<SourceRun>& firstRuns();
  // The variables that the step has changed by the time that it stops, if it does.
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
