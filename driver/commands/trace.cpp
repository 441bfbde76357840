#include "view/trace.h"

#include <unistd.h>

#include "driver/commands/commands.h"
#include "driver/shared/loading.h"
#include "engine/interpreted.h"
#include "interp/fine_step.h"
#include "interp/small_step.h"
#include "runtime/console.h"
#include "system/files.h"

namespace imp {
namespace {

// A document is of no use until it is closed, so an endless program must not keep it open.
constexpr std::uint64_t defaultDocumentSteps = 1000;

ExitStatus trace(const Arguments& arguments) {
  const std::string semantics = arguments.text("--semantics", "small-step");
  const std::string format = arguments.text("--format", "text");
  std::optional<std::uint64_t> maxSteps = arguments.number("--max-steps");
  if (!maxSteps && (format == "latex" || format == "html")) maxSteps = defaultDocumentSteps;
  const auto [source, bytes, program, settings, initial] = load(arguments);

  ConsoleInput world;
  const StartMachine start = semantics == "fine-step" ? startFineStep : startSmallStep;
  const std::unique_ptr<Machine> machine = start(program, settings, initial, world);
  writeTrace(*machine, program, "The " + semantics + " trace of " + program.sourceName, maxSteps,
             *formatNamed(format, wantsColour(STDOUT_FILENO)), runtime::writeOutput);
  if (machine->hasEnded()) return reportEnding(program, settings.limits, machine->stop());
  runtime::flushOutput();
  throw Failure(ExitStatus::Limit, "step limit reached: the run goes on after step " +
                                       std::to_string(*maxSteps) + " (--max-steps)");
}

}  // namespace

Subcommand traceSubcommand() {
  return {"trace",
          "FILE [NAME=INT...]",
          "Show a run one transition at a time",
          "imp trace -e 'while x > 0 do x := x - 1' x=2",
          Options{{"--semantics", "", "Whose rules to follow", {"small-step", "fine-step"}},
                  {"--format", "", "How to show it", formatNames()},
                  {"--max-steps", "N",
                   "Stop after N steps (default " + std::to_string(defaultDocumentSteps) +
                       " in LaTeX and HTML, else no limit)"}} +
              programOptions(),
          trace};
}

}  // namespace imp
