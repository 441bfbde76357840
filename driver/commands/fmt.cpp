#include <cstdio>

#include "driver/commands/commands.h"
#include "driver/shared/each_source.h"
#include "frontend/formatter.h"
#include "frontend/text/characters.h"
#include "system/files.h"

namespace imp {
namespace {

// Braces and indentation can pass a limit, and variables can take every spelling of a keyword.
void checkFormatted(const std::string& formatted, const std::string& name) {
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

// A file is laid out afresh only if every word of it survives.
std::string inOwnDialect(const dialect::Dialect& own, const Parsed& parsed,
                         const std::string& bytes) {
  std::string reason = "some of its words would change";
  try {
    const std::string text = formatIn(own, *parsed.program);
    const bool pins = bytes.find("imp:") != std::string::npos || bytes.starts_with("#!");
    if (!pins && haveSameWords(own, parsed.source, text)) return text;
  } catch (const Failure& failure) {
    reason = failure.what();
  }
  std::fprintf(stderr, "note: `%s` is left as it is: %s\n", parsed.source.name().c_str(),
               visibleText(reason).c_str());
  return bytes;
}

std::string formattedText(const Arguments& arguments, const Parsed& parsed,
                          const std::optional<dialect::Dialect>& chosen, const std::string& bytes) {
  const Program& program = *parsed.program;
  if (arguments.has("--to") && arguments.text("--to") != "core")
    return formatIn(dialectNamed(arguments.text("--to")), program);
  const bool keepsDialect =
      !arguments.has("--to") && (arguments.has("--write") || arguments.has("--check"));
  if (keepsDialect && chosen && chosen->name != "core") return inOwnDialect(*chosen, parsed, bytes);
  if (keepsDialect && !chosen && parsed.isTranslated) {
    throw Failure(
        ExitStatus::Rejected,
        "`" + parsed.source.name() +
            "` is in another dialect; name it with --dialect, or translate it with --to core");
  }
  const std::string text = chosen && !keepsDialect ? formatInCore(program) : format(program);
  if (text != bytes) checkFormatted(text, parsed.source.name());
  return text;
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
