#include "driver/commands/commands.h"
#include "driver/shared/showing.h"
#include "engine/interpreted.h"
#include "interp/derivation.h"
#include "view/format.h"

namespace imp {
namespace {

ExitStatus deriveRun(const Arguments& arguments) {
  const std::uint64_t maxNodes =
      arguments.number("--max-nodes", 1, largestMaxNodes).value_or(defaultMaxNodes);
  const Loaded loaded = loadToShow(arguments);
  ConsoleWorld console;
  SilentWorld world(console);
  return reportEnding(loaded.program, loaded.settings.limits,
                      showDerivation(loaded, arguments, maxNodes, world));
}

}  // namespace

Subcommand deriveSubcommand() {
  return {"derive",
          "FILE [NAME=INT...]",
          "Show the big-step derivation tree of a run",
          "imp derive -e 'if x < 0 then x := -x' x=-3",
          Options{{"--format", "", "How to show it", formatNames()},
                  {"--max-nodes", "N",
                   "Refuse a tree of more than N nodes (default " +
                       std::to_string(defaultMaxNodes) + ")"}} +
              showingOptions(),
          deriveRun};
}

}  // namespace imp
