#include "codegen/compiler.h"

#include <llvm/IR/LLVMContext.h>
#include <llvm/IR/Module.h>

#include "codegen/backend/backend.h"
#include "codegen/preparation.h"

namespace imp::codegen {

std::string compile(const Program& program, const Settings& settings, const Options& options,
                    Output output, const Inspector& inspect) {
  llvm::LLVMContext context;
  Backend backend(options.cpu, options.level, output);
  context.setDiscardValueNames(output == Output::Object);
  const std::unique_ptr<llvm::Module> module = backend.makeModule(context);
  return lowerWhole(program, settings, options, *module, inspect) ? backend.finish(*module) : "";
}

}  // namespace imp::codegen
