#include <cstdio>

#include "driver/commands/commands.h"
#include "driver/shared/each_source.h"
#include "frontend/dialect/dialect_file.h"
#include "frontend/dialects.h"
#include "system/files.h"

namespace imp {
namespace {

// A built-in file starts with a comment that says what it is.
void listDialects() {
  for (const auto& [name, text] : dialect::builtInFiles()) {
    std::string line = name;
    line.resize(12, ' ');
    writeStandardOutput(line + std::string(text.substr(2, text.find('\n') - 1)));
  }
}

ExitStatus showDialect(const Arguments& arguments) {
  arguments.exclude("--list", "--show");
  if (arguments.has("--list") || arguments.has("--show")) {
    if (!arguments.operands.empty()) refuseUsage("--list and --show take no program");
    const auto found = dialect::builtInFiles().find(arguments.text("--show"));
    if (arguments.has("--list")) {
      listDialects();
    } else if (found == dialect::builtInFiles().end()) {
      refuseUsage("`" + arguments.text("--show") + "` is not built in; see `imp dialect --list`");
    } else {
      writeStandardOutput(std::string(found->second));
    }
    return ExitStatus::Success;
  }
  dialect::Dialect inferred{.name = "", .comments = {"//"}};
  const ExitStatus status = forEachSource(arguments, [&](const SourceArgument& source) {
    const Parsed parsed = parseIn(nullptr, source.name(), source.bytes());
    showDiagnostics(parsed);
    if (!parsed.program) return ExitStatus::Rejected;
    if (inferDialect(parsed.source, inferred)) return ExitStatus::Success;
    throw Failure(ExitStatus::Rejected,
                  "`" + source.name() + "` runs as it is, but no patterns describe all of it");
  });
  if (status == ExitStatus::Success || !inferred.rules.empty())
    writeStandardOutput(dialect::toToml(inferred));
  return status;
}

}  // namespace

Subcommand dialectSubcommand() {
  return {"dialect",
          "FILE...",
          "Print the dialect that programs are in, ready to edit and save as imp.toml",
          "imp dialect -e 'WHILE x <> 3 DO x = x + 1 OD'",
          Options{{"--list", "", "Name the built-in dialects"},
                  {"--show", "NAME", "Print a built-in one"},
                  textOption()},
          showDialect};
}

}  // namespace imp
