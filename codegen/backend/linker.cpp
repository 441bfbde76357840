// Linking goes through the system's C compiler, which knows where the C library's parts are.
#include "codegen/backend/linker.h"

#include <cstdlib>

#include <llvm/Support/CommandLine.h>
#include <llvm/Support/StringSaver.h>

#include "lang/outcome.h"
#include "system/files.h"
#include "system/process.h"

namespace imp::codegen {

namespace {

// As `make` takes CC: a program and its options. The path of a file is taken whole.
std::vector<std::string> linkerCommand() {
  const char* chosen = std::getenv("IMP_CC");
  std::error_code absent;
  if (chosen && std::filesystem::is_regular_file(chosen, absent)) return {chosen};
  llvm::BumpPtrAllocator storage;
  llvm::StringSaver saver(storage);
  llvm::SmallVector<const char*> words;
  llvm::cl::TokenizeGNUCommandLine(chosen ? chosen : "", saver, words);
  if (words.empty()) return {"cc"};
  return {words.begin(), words.end()};
}

}  // namespace

std::string link(const std::vector<std::string>& objects) {
  const std::filesystem::path runtime =
      ownExecutable().parent_path().parent_path() / "lib/imp/libimp_runtime.a";
  if (!std::filesystem::exists(runtime)) {
    throw Failure(ExitStatus::Internal,
                  "the runtime library is missing: `" + runtime.string() + "`");
  }
  std::vector<std::string> command = linkerCommand();
  const std::string linker = command.front();
  const TemporaryFolder folder;
  for (std::size_t index = 0; index < objects.size(); ++index)
    replaceFile(command.emplace_back(folder / ("part" + std::to_string(index) + ".o")),
                objects[index]);
  command.insert(command.end(),
                 {runtime, "-l:libgmp.a", "-Wl,--gc-sections", "-o", folder / "program"});
  const ChildResult result = runInChild([&] {
    // If it is killed, its own temporary files go with the folder.
    setenv("TMPDIR", folder.path().c_str(), 1);
    return execute(command);
  });
  if (result.status == 0) return readFile(folder / "program");
  std::string reason = result.errors;
  while (reason.ends_with('\n')) reason.pop_back();
  if (result.status == statusNotStarted) {
    throw Failure(ExitStatus::Internal,
                  "there is no linker: " + reason +
                      "\nhelp: install a C compiler (Debian's gcc), or name one in IMP_CC");
  }
  throw Failure(ExitStatus::Internal, "the linker `" + linker + "` failed:\n" + reason);
}

}  // namespace imp::codegen
