// The passes on MIR. pipeline.cpp gives their names and their order. Each pass has a file of its
// own, which opens with an example and the reason why the pass preserves the meaning.
//
// A pass reads the ranges that range analysis has recorded, and must record a range for each node
// that it adds.
#pragma once

#include "codegen/mir/mir.h"

namespace imp::codegen::mir {

void addSpeculativeGuards(Function& function);
void unrollLoops(Function& function);
void addHeadroomGuards(Function& function);
void takeLowBits(Function& function);
void eliminateChecks(Function& function);
void addAccumulators(Function& function);
void hoistBoundsChecks(Function& function);
void mergeBoundsChecks(Function& function);
void spillVariables(Function& function);
void narrowTypes(Function& function);
void addReciprocals(Function& function);
void chooseDivisions(Function& function);
void convertBranches(Function& function);
void forceSideExits(Function& function);
void assertRanges(Function& function);

}  // namespace imp::codegen::mir
