#include "codegen/lowering/lowering.h"

#include <llvm/IR/Verifier.h>

#include "codegen/lowering/debug_info.h"
#include "codegen/lowering/general.h"
#include "codegen/lowering/image.h"
#include "codegen/lowering/word_group.h"
#include "codegen/lowering/word_loop.h"
#include "lang/outcome.h"

namespace imp::codegen {

std::vector<Unit> lower(const Compilation& compilation, const Unit& unit, Extent extent,
                        llvm::Module& module) {
  Callees callees(module);
  DebugInfo debugInfo(compilation, module);
  llvm::Function* first = callees.declare(unit);
  std::size_t defined = 0;
  do {
    const Unit next = callees.units()[defined];
    Emitter emitter(compilation, callees, debugInfo, next);
    switch (next.kind) {
      case Unit::Kind::Words: lowerWordLoop(emitter, next); break;
      case Unit::Kind::WordGroup: lowerWordGroup(emitter, next); break;
      case Unit::Kind::Once:
      case Unit::Kind::General:
      case Unit::Kind::Procedure:
      case Unit::Kind::Rest: lowerGeneral(emitter, next); break;
    }
    if (extent == Extent::WithCallees)
      emitter.function().setLinkage(llvm::Function::InternalLinkage);
  } while (++defined < callees.units().size() && extent == Extent::WithCallees);
  if (!unit.step) lowerMain(compilation, *first);
  debugInfo.finish();

  std::string problems;
  llvm::raw_string_ostream stream(problems);
  if (llvm::verifyModule(module, &stream)) {
    throw Failure(ExitStatus::Internal, "internal error: invalid LLVM IR: " + problems);
  }
  return {callees.units().begin() + static_cast<std::ptrdiff_t>(defined), callees.units().end()};
}

}  // namespace imp::codegen
