#include "driver/commands/commands.h"
#include "driver/shared/showing.h"
#include "engine/interpreted.h"
#include "runtime/console.h"
#include "view/notation.h"

namespace imp {
namespace {

// Some hundreds of iterations of a small loop, which is more than anyone reads.
constexpr std::uint64_t defaultMaxNodes = 10'000;

ExitStatus showDerivation(const Arguments& arguments) {
  const std::uint64_t maxNodes =
      arguments.number("--max-nodes", 1, largestMaxNodes).value_or(defaultMaxNodes);
  const Loaded loaded = loadToShow(arguments);
  requireOperational(loaded);
  const Program& program = loaded.program;
  const Course& course = courseNamed(loaded.rules);
  ConsoleInput world;
  const auto [tree, stop] = derive(loaded.phrase(), program, loaded.settings, loaded.initial, world,
                                   maxNodes, course.spelling);
  if (tree) {
    const std::string title = "The big-step derivation of " + program.sourceName;
    const std::unique_ptr<Format> format = formatNamed(arguments.text("--format"), false, course);
    runtime::writeOutput(format->tree(title, *tree, endingText(stop)));
  }
  return reportEnding(program, loaded.settings.limits, stop);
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
          showDerivation};
}

}  // namespace imp
