// Linking goes through the system's C compiler, which knows where the C library's parts are.
#include "codegen/backend/linker.h"

#include <cstdlib>

#include "lang/outcome.h"
#include "system/files.h"
#include "system/process.h"

namespace imp::codegen {

std::string link(const std::string& object) {
  const std::filesystem::path runtime =
      ownExecutable().parent_path().parent_path() / "lib/imp/libimp_runtime.a";
  if (!std::filesystem::exists(runtime)) {
    throw Failure(ExitStatus::Internal,
                  "the runtime library is missing: `" + runtime.string() + "`");
  }
  const char* chosen = std::getenv("IMP_CC");
  const std::string linker = chosen && *chosen != 0 ? chosen : "cc";
  const TemporaryFolder folder;
  replaceFile(folder / "program.o", object);
  const ChildResult result = runCommand({linker, folder / "program.o", runtime, "-l:libgmp.a",
                                         "-Wl,--gc-sections", "-o", folder / "program"});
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
