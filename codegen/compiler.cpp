#include "codegen/compiler.h"

#include <llvm/IR/LLVMContext.h>
#include <llvm/IR/Module.h>

#include "codegen/backend.h"
#include "codegen/unit.h"

namespace imp::codegen {

std::string compile(const Program& program, const Settings& settings, const Options& options,
                    Output output) {
  llvm::LLVMContext context;
  Backend backend(options.cpu, options.level, output);
  context.setDiscardValueNames(output == Output::Object);
  const std::unique_ptr<llvm::Module> module = backend.makeModule(context);
  lower({program, settings, options}, {}, Extent::WithCallees, *module);
  return backend.finish(*module);
}

}  // namespace imp::codegen
