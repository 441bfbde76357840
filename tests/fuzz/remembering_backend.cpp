// A compiler backend with a cache of object code, which speeds up mutation testing. `mutants.py`
// links it in place of the compiler's own `Backend::finish`. A planted fault leaves the IR of most
// functions unchanged, so their objects are reused from the folder that IMP_OBJECTS names.
#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/Module.h>
#include <llvm/Support/BLAKE3.h>
#include <llvm/Support/Error.h>
#include <llvm/Support/MemoryBuffer.h>

#include <cstdlib>

#include "codegen/backend/backend.h"

namespace imp::codegen {

std::string Backend::finish(llvm::Module& module, const Tuning& tuning) {
  std::string text = std::to_string(level_);
  llvm::raw_string_ostream(text) << module;
  const char* folder = std::getenv("IMP_OBJECTS");
  const std::string path = std::string(folder ? folder : ".") + "/" +
                           llvm::toHex(llvm::BLAKE3::hash<16>(llvm::arrayRefFromStringRef(text)));
  if (const auto kept = llvm::MemoryBuffer::getFile(path)) return (*kept)->getBuffer().str();
  optimise(module, tuning);
  std::string object = write(module);
  llvm::cantFail(llvm::writeToOutput(path, [&](llvm::raw_ostream& file) {
    file << object;
    return llvm::Error::success();
  }));
  return object;
}

}  // namespace imp::codegen
