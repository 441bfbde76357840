#include "driver/commands/commands.h"
#include "driver/shared/loading.h"
#include "engine/interpreted.h"
#include "runtime/console.h"
#include "view/chain.h"

namespace imp {
namespace {

ExitStatus denote(const Arguments& arguments) {
  const std::optional<std::uint64_t> last = arguments.number("--approximants");
  const auto [source, bytes, program, settings, initial] = load(arguments);
  ConsoleInput world;
  return reportEnding(program, settings.limits,
                      writeChain(program, settings, initial, world, last, runtime::writeOutput));
}

}  // namespace

Subcommand denoteSubcommand() {
  return {"denote",
          "FILE [NAME=INT...]",
          "Show the approximants of a program's meaning on one state",
          "imp denote -e 'while x > 0 do x := x - 1' x=2",
          Options{{"--approximants", "N",
                   "Show approximants 0 to N (default: to the first defined one, at most " +
                       std::to_string(defaultLastApproximant) + ")"}} +
              programOptions(),
          denote};
}

}  // namespace imp
