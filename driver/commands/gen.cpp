// `imp gen` prints the random program that the generator makes from one seed, with its inputs in
// comments. With --dialect, the program is written in that dialect and uses only what the dialect
// has.
#include "driver/commands/commands.h"
#include "driver/shared/generator_options.h"
#include "driver/shared/subjects.h"
#include "fuzz/blackbox/blackbox_campaign.h"
#include "system/files.h"

namespace imp {
namespace {

ExitStatus printProgram(const Arguments& arguments) {
  const std::uint64_t seed = arguments.number("--seed").value_or(0);
  GeneratorOptions options = generatorOptionsOf(arguments);
  const Implementation foreign =
      arguments.has("--dialect") ? implementationWith(dialectNamed(arguments.text("--dialect")), {})
                                 : Implementation();
  if (!foreign.dialect()) {
    writeStandardOutput(generate(seed, options).source);
    return ExitStatus::Success;
  }
  options.choices = choicesWith(foreign, arguments);
  const ForeignCase foreignCase = foreignCaseOf(seed, options, foreign);
  std::string text;
  for (const Words& input : foreignCase.generated.inputs)
    text += foreign.comment(inputComment(input));
  writeStandardOutput(text + foreignCase.implementation.textOf(foreignCase.generated.program));
  return ExitStatus::Success;
}

}  // namespace

Subcommand genSubcommand() {
  return {"gen",
          "",
          "Print one generated program",
          "imp gen --seed 7 --integer-bits 32 --without newvar,repeat",
          Options{{"--seed", "N", "The same seed gives the same program (default 0)"},
                  dialectOption()} +
              generatorOptions(),
          printProgram};
}

}  // namespace imp
