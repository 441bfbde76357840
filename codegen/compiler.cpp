#include "codegen/compiler.h"

#include <llvm/IR/LLVMContext.h>
#include <llvm/IR/Module.h>

#include "codegen/backend/backend.h"
#include "codegen/lowering/lowering.h"
#include "codegen/preparation.h"

namespace imp::codegen {

std::string compile(const Program& program, const Settings& settings, const Options& options,
                    Output output) {
  llvm::LLVMContext context;
  Backend backend(options.cpu, options.level, output);
  context.setDiscardValueNames(output == Output::Object);
  const std::unique_ptr<llvm::Module> module = backend.makeModule(context);
  lower(prepare(program, settings, options), {}, Extent::WithCallees, *module);
  return backend.finish(*module);
}

}  // namespace imp::codegen
