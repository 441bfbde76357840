// `imp dialect` infers the dialect of some programs, and prints it as a dialect file that the user
// can edit. Its four options select other jobs: listing the built-in dialects, printing one of
// them, explaining how a file's dialect was chosen, and checking a dialect file for mistakes.
#include <cstdio>

#include "driver/commands/commands.h"
#include "driver/shared/each_source.h"
#include "frontend/description.h"
#include "frontend/diagnosis/dead_patterns.h"
#include "frontend/dialect/dialect_file.h"
#include "frontend/text/characters.h"
#include "system/files.h"

namespace imp {
namespace {

void listDialects() {
  for (const auto& [name, text] : dialect::builtInFiles()) {
    std::string line = name;
    line.resize(std::max<std::size_t>(12, line.size() + 1), ' ');
    writeStandardOutput(line + dialect::summaryOf(text) + "\n");
  }
}

ExitStatus checkDialects(const Arguments& arguments) {
  bool isSound = true;
  for (const std::string& name :
       arguments.operands.empty() ? std::vector<std::string>{"imp.toml"} : arguments.operands) {
    const dialect::Dialect loaded = dialectNamed(name);
    const std::vector<std::string> dead = dialect::findDeadPatterns(loaded);
    for (const std::string& message : dead)
      std::fprintf(stderr, "error: %s\n", visibleText(message).c_str());
    isSound = isSound && dead.empty() && loaded.warnings.empty();
  }
  return isSound ? ExitStatus::Success : ExitStatus::Rejected;
}

ExitStatus explain(const Arguments& arguments, const SourceArgument& source) {
  const std::string bytes = source.bytes();
  const Parsed parsed = parseSource(arguments, source, bytes);
  if (const std::optional<dialect::Dialect> named = dialectOf(arguments, source, bytes)) {
    writeStandardOutput(
        source.name() + ": " + visibleText(named->name) +
        "\n  its `imp:` comment or an `imp.toml` says so, and nothing is inferred\n");
  } else if (decodeSource("", bytes).diagnostics.empty()) {
    writeStandardOutput(explainInference(parsed.source));
  }
  if (!parsed.program) showDiagnostics(parsed);
  return parsed.program ? ExitStatus::Success : ExitStatus::Rejected;
}

ExitStatus describe(const Arguments& arguments) {
  dialect::Dialect inferred{.name = "", .comments = {"//"}};
  std::set<std::string> families;
  const ExitStatus status = forEachSource(arguments, [&](const SourceArgument& source) {
    const Parsed parsed = parseIn(nullptr, source.name(), source.bytes());
    showDiagnostics(parsed);
    if (!parsed.program) return ExitStatus::Rejected;
    if (const auto family = addInferred(parsed.source, inferred)) families.insert(*family);
    return ExitStatus::Success;
  });
  if (families.size() > 1)
    throw Failure(ExitStatus::Rejected, "these programs are in different dialects, such as `" +
                                            *families.begin() + "` and `" + *families.rbegin() +
                                            "`");
  if (!families.empty() && inferred.rules.empty()) {
    writeStandardOutput("format = 1\nextends = \"" + *families.begin() + "\"\n");
  } else if (status == ExitStatus::Success || !inferred.rules.empty()) {
    if (!families.empty()) inferred.comments = dialect::builtIn(*families.begin()).comments;
    writeStandardOutput(dialect::toToml(inferred, families.empty() ? "base" : *families.begin()));
  }
  return status;
}

ExitStatus showDialect(const Arguments& arguments) {
  const std::array modes{"--list", "--show", "--explain", "--check"};
  for (const auto* mode = modes.begin(); mode != modes.end(); ++mode) {
    for (const char* other : std::span(mode + 1, modes.end())) arguments.exclude(*mode, other);
  }
  if (arguments.has("--check")) return checkDialects(arguments);
  if (arguments.has("--explain"))
    return forEachSource(arguments,
                         [&](const SourceArgument& source) { return explain(arguments, source); });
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
  return describe(arguments);
}

}  // namespace

Subcommand dialectSubcommand() {
  return {"dialect",
          "FILE...",
          "Print the dialect that programs are in, ready to edit and save as imp.toml",
          "imp dialect -e 'WHILE x <> 3 DO x = x + 1 OD'",
          Options{{"--list", "", "Name the built-in dialects"},
                  {"--show", "NAME", "Print a built-in one"},
                  {"--explain", "", "Say which dialect each is read in, and by what evidence"},
                  {"--check", "", "Look for faults in dialect files, by default in imp.toml"},
                  textOption()},
          showDialect};
}

}  // namespace imp
