#include <cstdio>

#include "driver/commands.h"
#include "driver/each_source.h"
#include "lang/formatter.h"
#include "system/files.h"

namespace imp {
namespace {

ExitStatus formatOne(const Arguments& arguments, const SourceArgument& source) {
  if (arguments.has("--write") && !source.isFile()) refuseUsage("--write needs a file to replace");
  const std::string bytes = source.bytes();
  const Parsed parsed = parse(source.name(), bytes);
  if (!parsed.program) {
    showDiagnostics(parsed);
    return ExitStatus::Rejected;
  }
  const std::string formatted = format(*parsed.program);
  if (arguments.has("--check")) {
    if (formatted == bytes) return ExitStatus::Success;
    writeStandardOutput(source.name() + ": not formatted\n");
    return ExitStatus::Rejected;
  }
  if (!arguments.has("--write")) {
    writeStandardOutput(formatted);
  } else if (formatted != bytes) {
    // Indentation can take a file past the size limit, and the original would be gone.
    if (formatted.size() > sourceSizeLimit) {
      throw Failure(ExitStatus::Limit, "`" + source.name() + "` would pass the source size limit");
    }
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
