// `imp validate` is translation validation of one program. It compiles the program to LLVM IR,
// tries to prove that the IR behaves as the source does, and prints a verdict for each function.
#include "driver/commands/commands.h"
#include "driver/shared/code_options.h"
#include "driver/shared/validating.h"
#include "system/files.h"

namespace imp {
namespace {

ExitStatus validateProgram(const Arguments& arguments) {
  const double seconds = secondsOf(arguments);
  const LoadedFile loaded = load(arguments, InitialValues::Refused);
  const validate::Validation validation = validationOf(
      loaded.program, loaded.settings, codeOptionsOf(arguments, loaded.source), seconds);
  writeStandardOutput(reportOf(validation, loaded, arguments));
  return statusOf(validation.verdict);
}

}  // namespace

Subcommand validateSubcommand() {
  return {"validate",
          "FILE",
          "Prove that the compiler's IR for a program behaves as the source does",
          "imp validate -e 'while x > 1 do x := x / 2'",
          timeoutOption() + codeOptions(),
          validateProgram};
}

}  // namespace imp
