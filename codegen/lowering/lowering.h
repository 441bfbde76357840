// From units to LLVM IR, which is verified.
#pragma once

#include <vector>

#include "codegen/lowering/unit.h"

namespace llvm {
class Module;
}

namespace imp::codegen {

// `WithColdCallees` takes in those that get the least effort, as far as they call one another.
enum class Extent : std::uint8_t { UnitAlone, WithColdCallees, WithCallees };

// Returns the units that the module calls and does not define.
std::vector<Unit> lower(const Compilation& compilation, const Unit& unit, Extent extent,
                        llvm::Module& module);

}  // namespace imp::codegen
