#include "codegen/compiler.h"

#include <llvm/IR/LLVMContext.h>
#include <llvm/IR/Module.h>

#include "codegen/backend/backend.h"
#include "codegen/lowering/hinting.h"
#include "codegen/lowering/lowering.h"
#include "codegen/preparation.h"

namespace imp::codegen {

std::string compile(const Program& program, const Settings& settings, const Options& options,
                    Output output, const Inspector& inspect) {
  llvm::LLVMContext context;
  Backend backend(options.cpu, options.level, output);
  context.setDiscardValueNames(output == Output::Object);
  const std::unique_ptr<llvm::Module> module = backend.makeModule(context);
  hints::Hints hints;
  Options hinted = options;
  if (inspect) hinted.hints = &hints;
  const Compilation compilation = prepare(program, settings, hinted);
  lower(compilation, {}, Extent::WithCallees, *module);
  addHintsOf(*compilation.plan, hints);
  if (inspect && !inspect(*module, hints)) return "";
  return backend.finish(*module);
}

}  // namespace imp::codegen
