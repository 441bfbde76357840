#include "driver/commands/commands.h"
#include "driver/shared/generator_options.h"
#include "system/files.h"

namespace imp {
namespace {

ExitStatus printProgram(const Arguments& arguments) {
  const std::uint64_t seed = arguments.number("--seed").value_or(0);
  writeStandardOutput(generate(seed, generatorOptionsOf(arguments)).source);
  return ExitStatus::Success;
}

}  // namespace

Subcommand genSubcommand() {
  return {"gen",
          "",
          "Print one generated program",
          "imp gen --seed 7 --integer-bits 32 --without newvar,repeat",
          Options{{"--seed", "N", "The same seed gives the same program (default 0)"}} +
              generatorOptions(),
          printProgram};
}

}  // namespace imp
