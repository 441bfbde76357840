// The way from generic code into a specialised loop.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

enum class Versions : std::uint8_t { OneWord, All };

// Calls the first version whose guard holds and gives what it returns, or else jumps to `refused`.
llvm::Value* enterSpecialisedLoop(Emitter& ir, const Step& step, llvm::BasicBlock* refused,
                                  Versions tried);

}  // namespace imp::codegen
