#include "driver/commands/commands.h"
#include "driver/shared/code_options.h"
#include "driver/shared/proof_report.h"
#include "driver/shared/validating.h"
#include "system/files.h"

namespace imp {
namespace {

ExitStatus validateProgram(const Arguments& arguments) {
  const double seconds = secondsOf(arguments);
  const Loaded loaded = load(arguments, InitialValues::Refused);
  validate::Validation validation;
  codegen::compile(
      loaded.program, loaded.settings, codeOptionsOf(arguments, loaded.source),
      codegen::Output::Llvm, [&](const llvm::Module& module, const hints::Hints& hints) {
        validation = validate::validate(loaded.program, loaded.settings, module, hints, seconds);
        return false;
      });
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
