// The commands that show what a program means: `imp trace`, `derive`, `denote`, `eval`, `syntax`
// and `analyze`. Each one loads the program and calls a function of library/tasks or
// library/analysis, which the public API also calls.
#include "driver/commands/commands.h"
#include "driver/shared/loading.h"
#include "library/analysis/analyze.h"
#include "library/tasks/showing.h"
#include "system/files.h"

namespace imp {
namespace {

ExitStatus traceRun(const Arguments& arguments) {
  ConsoleHost host;
  return trace(withVariations(load(arguments)), arguments, host);
}

ExitStatus deriveRun(const Arguments& arguments) {
  const Loaded loaded = withVariations(load(arguments));
  ConsoleHost host;
  SilentWorld world(host);
  return host.reportStop(loaded.program, loaded.settings.limits,
                         showDerivation(loaded, arguments, world, host).stop);
}

ExitStatus denoteProgram(const Arguments& arguments) {
  ConsoleHost host;
  return denote(withVariations(load(arguments)), arguments, host);
}

ExitStatus evaluatePhrase(Arguments arguments) {
  if (arguments.operands.empty())
    refuseUsage("no phrase: give an expression or a predicate, in quotes");
  arguments.values["--expression"] = arguments.operands.front();
  arguments.operands.erase(arguments.operands.begin());
  ConsoleHost host;
  const auto [value, status] = evaluate(load(arguments), arguments, host);
  if (!value.empty()) writeStandardOutput(value + "\n");
  return status;
}

ExitStatus printSyntax(const Arguments& arguments) {
  ConsoleHost host;
  writeStandardOutput(showSyntax(load(arguments, InitialValues::Refused), arguments, host).text);
  return ExitStatus::Success;
}

ExitStatus analyzeProgram(const Arguments& arguments) {
  const Loaded loaded = load(arguments);
  writeStandardOutput(textOf(analyze(loaded, arguments), arguments));
  return ExitStatus::Success;
}

}  // namespace

Subcommand traceSubcommand() {
  return {"trace",
          "FILE [NAME=INT...]",
          "Show a run one transition at a time",
          "imp trace -e 'while x > 0 do x := x - 1' x=2",
          traceOptions(),
          traceRun};
}

Subcommand deriveSubcommand() {
  return {"derive",
          "FILE [NAME=INT...]",
          "Show the big-step derivation tree of a run",
          "imp derive -e 'if x < 0 then x := -x' x=-3",
          deriveOptions(),
          deriveRun};
}

Subcommand denoteSubcommand() {
  return {"denote",
          "FILE [NAME=INT...]",
          "Show a meaning: its approximants, or its equations line by line",
          "imp denote -e 'while x > 0 do x := x - 1' x=2",
          denoteOptions(),
          denoteProgram};
}

Subcommand evalSubcommand() {
  return {"eval",
          "PHRASE [NAME=INT...]",
          "Print the value of an expression or a predicate",
          "imp eval 'exists y . x = 2 * y' x=6",
          evalOptions(),
          evaluatePhrase,
          true};
}

Subcommand syntaxSubcommand() {
  return {"syntax",
          "FILE",
          "Show the abstract syntax tree, the free variables or a substitution",
          "imp syntax --expression '2 + 3 * 4'",
          syntaxOptions(),
          printSyntax};
}

Subcommand analyzeSubcommand() {
  return {"analyze",
          "FILE [NAME=INT...]",
          "Run a data-flow analysis or an abstract interpretation",
          "imp analyze --analysis=intervals -e 'i := 0; while i < 10 do i := i + 1'",
          analyzeOptions(),
          analyzeProgram};
}

}  // namespace imp
