// Small rewrites of LLVM IR that improve the machine code around calls and side exits. LLVM's
// passes tend to hoist and share computations, which adds register pressure to the hot path for the
// sake of exits that almost never run.
//
// Each rewrite only moves or copies instructions that have no side effects, or adds an empty block,
// so none changes the meaning.
#pragma once

namespace llvm {
class Function;
}  // namespace llvm

namespace imp::codegen {

// Splits a phi of pairs into a pair of phis. A procedure returns its result together with a flag.
// After inlining, jump threading can only remove the test of that flag if the flag has its own phi.
void splitPairs(llvm::Function& function);

// Moves a `freeze` from the result of checked arithmetic to its operands. The code generator can
// then branch on the machine's own overflow flag.
void freezeOperandsInstead(llvm::Function& function);

// Rematerialises constant offsets, overflow flags and extensions to 128 bits in the blocks that use
// them. LLVM hoists these values, and each then takes a register or a spill in every call.
void recomputeAtUses(llvm::Function& function);

// Splits each unlikely edge that leads to a block with phis. Otherwise the constants that a side
// exit passes on would be loaded into registers before its guard, on the hot path.
void separateRareEdges(llvm::Function& function);

}  // namespace imp::codegen
