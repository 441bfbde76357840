// The entry point of lowering. It writes the LLVM function of a unit (see unit.h) into a module,
// and runs LLVM's verifier on the result.
//
// Lowering a unit declares the units that it calls. The `Extent` says which of those are defined in
// the same module: none for the JIT, the cold ones for the parallel build, and all of them when the
// program is wanted as one module.
#pragma once

#include <vector>

#include "codegen/lowering/unit.h"

namespace llvm {
class Module;
}

namespace imp::codegen {

// `WithColdCallees` includes the units with `Effort::Least` that are reachable through other such
// units.
enum class Extent : std::uint8_t { UnitAlone, WithColdCallees, WithCallees };

// Returns the units that the module calls and does not define.
std::vector<Unit> lower(const Compilation& compilation, const Unit& unit, Extent extent,
                        llvm::Module& module);

}  // namespace imp::codegen
