#include "codegen/lowering/lowering.h"

#include <llvm/IR/Verifier.h>

#include "codegen/lowering/debug_info.h"
#include "codegen/lowering/generic.h"
#include "codegen/lowering/hinting.h"
#include "codegen/lowering/image.h"
#include "codegen/lowering/specialised.h"
#include "lang/outcome.h"

namespace imp::codegen {

std::vector<Unit> lower(const Compilation& compilation, const Unit& unit, Extent extent,
                        llvm::Module& module) {
  Callees callees(module, compilation);
  DebugInfo debugInfo(compilation, module);
  llvm::Function* first = callees.declare(unit);
  std::size_t copies = 0;
  std::vector<Unit> elsewhere;
  for (std::size_t index = 0; index < callees.units().size(); ++index) {
    const Unit next = callees.units()[index];
    const bool isElsewhere = index > 0 && (extent == Extent::WithColdCallees
                                               ? compilation.effortOf(next) != Effort::Least
                                               : extent == Extent::UnitAlone);
    if (isElsewhere) {
      elsewhere.push_back(next);
      // A unit that is compiled alone gets `available_externally` copies of a few small procedures,
      // so that they can be inlined.
      const Tuning& tuning = compilation.plan->tuning;
      const bool isWanted =
          unit.isOptimised() && next.isNative() && next.step->weight <= tuning["heaviest-jit-copy"];
      if (!isWanted || compilation.options.level < 2 || copies++ >= tuning["most-jit-copies"])
        continue;
    }
    Emitter emitter(compilation, callees, debugInfo, next);
    recordEntry(emitter);
    (next.kind >= Unit::Kind::SpecialisedGroup ? lowerSpecialised : lowerGeneric)(emitter, next);
    if (isElsewhere) emitter.function().setLinkage(llvm::Function::AvailableExternallyLinkage);
    if (extent == Extent::WithCallees)
      emitter.function().setLinkage(llvm::Function::InternalLinkage);
  }
  if (!unit.step) lowerMain(compilation, *first);
  debugInfo.finish();

  std::string problems;
  llvm::raw_string_ostream stream(problems);
  if (llvm::verifyModule(module, &stream)) {
    throw Failure(ExitStatus::Internal, "internal error: invalid LLVM IR: " + problems);
  }
  return elsewhere;
}

}  // namespace imp::codegen
