#include "driver/commands/commands.h"
#include "driver/shared/each_source.h"
#include "frontend/formatter.h"
#include "system/files.h"

namespace imp {
namespace {

// Braces and indentation can pass a limit, and variables can take every spelling of a keyword.
void checkReadsBack(const std::string& formatted, const std::string& name) {
  const Parsed again = parse(name, formatted);
  if (again.program && format(*again.program) == formatted) return;
  const Code code = again.program ? Code::Syntax : again.diagnostics.front().code;
  const std::string refusal = "`" + name + "` cannot be formatted: in core syntax ";
  if (code == Code::TooLarge || code == Code::TooDeep) {
    throw Failure(ExitStatus::Limit, refusal + "it would pass the " +
                                         (code == Code::TooLarge ? "size" : "depth") + " limit");
  }
  throw Failure(ExitStatus::Rejected,
                refusal + "one of its variables would be taken for a keyword; rename it");
}

ExitStatus formatOne(const Arguments& arguments, const SourceArgument& source) {
  if (arguments.has("--write") && !source.isFile()) refuseUsage("--write needs a file to replace");
  const std::string bytes = source.bytes();
  const Parsed parsed = parse(source.name(), bytes);
  if (!parsed.program) {
    showDiagnostics(parsed);
    return ExitStatus::Rejected;
  }
  const std::string formatted = format(*parsed.program);
  if (formatted != bytes) checkReadsBack(formatted, source.name());
  if (arguments.has("--check")) {
    if (formatted == bytes) return ExitStatus::Success;
    writeStandardOutput(source.name() + ": not formatted\n");
    return ExitStatus::Rejected;
  }
  if (!arguments.has("--write")) {
    writeStandardOutput(formatted);
  } else if (formatted != bytes) {
    replaceFile(source.path, formatted);
  }
  return ExitStatus::Success;
}

ExitStatus formatAll(const Arguments& arguments) {
  arguments.exclude("--write", "--check");
  return forEachSource(arguments,
                       [&](const SourceArgument& source) { return formatOne(arguments, source); });
}

}  // namespace

Subcommand fmtSubcommand() {
  return {"fmt",
          "FILE...",
          "Print programs in core syntax, with their comments",
          "imp fmt -e 'WHILE x <> 3 DO x = x + 1 OD'",
          Options{{"--write", "", "Replace each file"},
                  {"--check", "", "Only name the files that would change, with status 1"}} +
              sourceOption(),
          formatAll};
}

}  // namespace imp
