// `imp run` runs a program on the engine that --engine names, by default the JIT. The program uses
// this process's standard streams, and its exit status becomes that of `imp`.
#include "driver/commands/commands.h"
#include "driver/shared/code_options.h"
#include "driver/shared/loading.h"
#include "engine/engine.h"

namespace imp {
namespace {

ExitStatus run(const Arguments& arguments) {
  const LoadedFile loaded = load(arguments);
  const Engine& engine = engineNamed(arguments.text("--engine", engines().front().name));
  const Job job{.program = loaded.program,
                .settings = loaded.settings,
                .level = levelOf(arguments),
                .tuning = tuningOf(arguments)};
  return static_cast<ExitStatus>(engine.prepare(job)->run(loaded.initial));
}

}  // namespace

Subcommand runSubcommand() {
  Option engine{"--engine", "", "What runs the program"};
  for (const Engine& each : engines()) engine.choices.push_back(each.name);
  return {"run",
          "FILE [NAME=INT...]",
          "Run a program now",
          "imp run -e 'y := x * x * x' x=10000000000",
          Options{engine} + levelOption() + tuningOptions() + stateOptions() + programOptions(),
          run};
}

}  // namespace imp
