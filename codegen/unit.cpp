#include "codegen/unit.h"

#include <llvm/IR/Verifier.h>

#include "codegen/debug_info.h"
#include "codegen/general.h"
#include "codegen/image.h"
#include "codegen/word_group.h"
#include "codegen/word_loop.h"
#include "lang/outcome.h"

namespace imp::codegen {

Compilation::Compilation(const Program& program, const Settings& settings, Options chosen)
    : options(std::move(chosen)) {
  // A debugger's `next` would step over a group as it does over a call.
  plan = makePlan(program, settings, isForDebugger() ? Grouping::OneFunction : Grouping::Bounded);
  if (options.level > 0) wordLoops = chooseVersions(*plan);
}

std::string Unit::name() const {
  if (!step) return "imp.program";
  constexpr std::array kinds{"once", "general", "words", "group", "rest"};
  return std::string("imp.") + kinds[static_cast<std::size_t>(kind)] + "." +
         std::to_string(step->id) + ".line" + std::to_string(step->position.line) +
         (kind == Kind::Words ? ".v" + std::to_string(version) : "");
}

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
