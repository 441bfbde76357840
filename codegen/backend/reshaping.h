// Rewrites of the code around calls on words that LLVM's passes do not make.
#pragma once

namespace llvm {
class Function;
}  // namespace llvm

namespace imp::codegen {

// A procedure returns its result with a flag. Once it is inlined, the paths that deoptimise can go
// straight on only if the flag has a phi of its own.
void splitPairs(llvm::Function& function);

// Works out constant offsets and flags of overflow again where they are used. LLVM hoists them, and
// each then takes a register or a store in every call.
void recomputeAtUses(llvm::Function& function);

}  // namespace imp::codegen
