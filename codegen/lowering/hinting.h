// Notes for the validator, if they are wanted.
#pragma once

#include "codegen/analysis/sweep.h"
#include "codegen/lowering/emitter.h"

namespace imp::codegen {

// A mark here, if the step is the first of a command, or is a loop and this `isHead`; otherwise
// null.
hints::Mark* markStep(Emitter& ir, const Step& step, bool isHead);

// Notes that the branches of the command under way may have no marks.
void markSelection(Emitter& ir);

// Notes that the instruction makes this call, and gives it back.
llvm::Value* markCall(Emitter& ir, const Step& step, llvm::Value* instruction);

// Notes what the function takes for granted, if it runs a procedure.
void markEntry(Emitter& ir);

// The first slot of the frame that the step runs in.
Slot depthSlotOf(const Step& step, const Plan& plan);

void addHintsOf(const Plan& plan, hints::Hints& hints);

// What keeps a sweep's indices in bounds, before or after the test of its counter.
std::vector<BoolPtr> conditionsOf(const Sweep& sweep, bool isTested);

hints::Interval intervalOf(const Range& range);

hints::Claims claimsOf(const std::vector<Analysis::Cell>& cells, const Region& region);

std::shared_ptr<const hints::Loop> loopHint(const Analysis& analysis, const Step& loop,
                                            hints::Origin head,
                                            std::shared_ptr<const hints::Loop> outer);

}  // namespace imp::codegen
