#include "view/trace.h"

#include <unistd.h>

#include "driver/commands/commands.h"
#include "driver/shared/showing.h"
#include "engine/interpreted.h"
#include "interp/fine_step.h"
#include "interp/small_step.h"
#include "lang/variables.h"
#include "runtime/console.h"
#include "system/files.h"

namespace imp {
namespace {

// A document is of no use until it is closed, so an endless program must not keep it open.
constexpr std::uint64_t defaultDocumentSteps = 1000;

ExitStatus trace(const Arguments& arguments) {
  const std::string format = arguments.text("--format", "text");
  std::optional<std::uint64_t> maxSteps = arguments.number("--max-steps");
  if (!maxSteps && (format == "latex" || format == "html")) maxSteps = defaultDocumentSteps;
  const Loaded loaded = loadToShow(arguments);
  requireOperational(loaded);
  const Program& program = loaded.program;
  const Course& course = courseNamed(loaded.rules);
  const std::string semantics =
      loaded.expression
          ? "fine-step"
          : arguments.text("--semantics", course.prefersFineSteps ? "fine-step" : "small-step");
  const std::string title = "The " + semantics + " trace of " + program.sourceName;
  const std::unique_ptr<Format> writer = formatNamed(format, wantsColour(STDOUT_FILENO), course);
  ConsoleInput world;
  if (loaded.expression) {
    ExpressionSteps steps(*loaded.expression, program, loaded.settings, loaded.initial, world);
    writeTrace(steps, static_cast<Sort>(loaded.expression->index()),
               bindingsOf(loaded.initial, stateVariables(program), program.names), title, maxSteps,
               *writer, runtime::writeOutput);
    if (steps.hasEnded()) return reportEnding(program, loaded.settings.limits, steps.stop());
  } else {
    const bool isFine = semantics == "fine-step";
    const std::unique_ptr<Machine> machine =
        (isFine ? startFineStep : startSmallStep)(program, loaded.settings, loaded.initial, world);
    writeTrace(*machine, program, title, maxSteps, *writer, runtime::writeOutput,
               isFine ? StepSize::Fine : StepSize::Small);
    if (machine->hasEnded()) return reportEnding(program, loaded.settings.limits, machine->stop());
  }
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
          Options{{"--semantics",
                   "",
                   "Which steps to take; an expression takes fine ones",
                   {"small-step", "fine-step"}},
                  {"--format", "", "How to show it", formatNames()},
                  {"--max-steps", "N",
                   "Stop after N steps (default " + std::to_string(defaultDocumentSteps) +
                       " in LaTeX and HTML, else no limit)"}} +
              showingOptions(),
          trace};
}

}  // namespace imp
