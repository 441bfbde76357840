#include "driver/commands/commands.h"
#include "driver/shared/showing.h"
#include "system/files.h"

namespace imp {
namespace {

ExitStatus eval(Arguments arguments) {
  if (arguments.operands.empty())
    refuseUsage("no phrase: give an expression or a predicate, in quotes");
  arguments.values["--expression"] = arguments.operands.front();
  arguments.operands.erase(arguments.operands.begin());
  const auto [value, status] = evaluate(load(arguments), arguments);
  if (!value.empty()) writeStandardOutput(value + "\n");
  return status;
}

}  // namespace

Subcommand evalSubcommand() {
  return {
      "eval",
      "PHRASE [NAME=INT...]",
      "Print the value of an expression or a predicate",
      "imp eval 'exists y . x = 2 * y' x=6",
      timeoutOption() + Options{dialectOption(), bitsOption()} + meaningOptions() + domainOption(),
      eval,
      true};
}

}  // namespace imp
