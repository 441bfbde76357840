// Emits the dispatch from generic code to the specialised versions of a loop.
//
// It tests the tags and ranges of the loop's live variables against the guard of each version in
// turn: first the single-word versions, most speculative first, then the boxed version, and then
// the two-word versions. It also counts side exits, and stops entering a version that keeps
// deoptimising when a later version might do better.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

enum class Versions : std::uint8_t { OneWord, All };

// Emits a call of the first version whose guard holds, and returns the call's result, which is the
// step at which to resume or `mir::finished`. If no guard holds, the code jumps to `refused`.
llvm::Value* enterSpecialisedLoop(Emitter& ir, const Step& step, llvm::BasicBlock* refused,
                                  Versions tried);

}  // namespace imp::codegen
