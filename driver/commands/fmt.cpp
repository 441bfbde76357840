#include <cstdio>

#include "driver/commands/commands.h"
#include "driver/shared/each_source.h"
#include "driver/shared/formatting.h"
#include "frontend/formatter.h"
#include "frontend/text/characters.h"
#include "system/files.h"

namespace imp {
namespace {

std::string formattedText(const Arguments& arguments, const Parsed& parsed,
                          const std::optional<dialect::Dialect>& chosen, const std::string& bytes) {
  if (!arguments.has("--to") && (arguments.has("--write") || arguments.has("--check"))) {
    const auto [text, obstacle] = formattedInPlace(parsed, chosen, bytes);
    if (!obstacle.empty())
      std::fprintf(stderr, "note: `%s` is left as it is: %s\n", parsed.source.name().c_str(),
                   visibleText(obstacle).c_str());
    return text;
  }
  const Program& program = *parsed.program;
  if (arguments.text("--to", "core") != "core")
    return formatIn(dialectNamed(arguments.text("--to")), program);
  const std::string text = chosen ? formatInCore(program) : format(program);
  if (text != bytes) checkFormatted(text, parsed.source.name());
  return text;
}

// An `imp.toml` goes on applying to a file that is translated out of its dialect.
void checkReadableInPlace(const SourceArgument& source, const std::string& text,
                          const Arguments& arguments) {
  const std::optional<dialect::Dialect> next = dialectOf({}, source, text);
  if (!next) return;
  const Parsed here = parseIn(&*next, "", text);
  const dialect::Dialect target = dialectNamed(arguments.text("--to"));
  const Parsed meant = parseIn(target.name == "core" ? nullptr : &target, "", text);
  if (here.program && meant.program && formatInCore(*here.program) == formatInCore(*meant.program))
    return;
  refuseUsage("`" + source.name() + "` would still be read in the dialect `" + next->name +
              "`; write it elsewhere with `> FILE`");
}

ExitStatus formatOne(const Arguments& arguments, const SourceArgument& source) {
  if (arguments.has("--write") && !source.isFile()) refuseUsage("--write needs a file to replace");
  const std::string bytes = source.bytes();
  const std::optional<dialect::Dialect> chosen = dialectOf(arguments, source, bytes);
  const Parsed parsed = parseIn(chosen ? &*chosen : nullptr, source.name(), bytes);
  if (!parsed.program) {
    showDiagnostics(parsed);
    return ExitStatus::Rejected;
  }
  if (parsed.isTranslated) showDiagnostics(parsed);
  const std::string formatted = formattedText(arguments, parsed, chosen, bytes);
  if (arguments.has("--check")) {
    if (formatted == bytes) return ExitStatus::Success;
    writeStandardOutput(source.name() + ": not formatted\n");
    return ExitStatus::Rejected;
  }
  if (!arguments.has("--write")) {
    writeStandardOutput(formatted);
  } else if (formatted != bytes) {
    if (arguments.has("--to")) checkReadableInPlace(source, formatted, arguments);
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
                  {"--to", "DIALECT", "Translate to this dialect"},
                  {"--check", "", "Only name the files that would change, with status 1"}} +
              sourceOption(),
          formatAll};
}

}  // namespace imp
