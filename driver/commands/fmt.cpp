// `imp fmt` formats programs, or translates them to the dialect that --to names. By default it
// prints core syntax, but --write and --check keep each file in its own dialect.
//
// The formatting itself is in library/tasks/formatting.h. This file makes sure that a translated
// file, once it is written, is read in its new dialect. If inference would choose another dialect,
// the file gets an `imp: dialect=` comment. If an `imp.toml` would still impose another, the file
// is not written.
#include <cstdio>

#include "driver/commands/commands.h"
#include "driver/shared/each_source.h"
#include "frontend/dialect/dialect_file.h"
#include "frontend/text/characters.h"
#include "library/tasks/formatting.h"
#include "system/files.h"

namespace imp {
namespace {

// Whether the text, once it has replaced the source, will be read as it is in the target dialect.
bool isReadAsMeant(const SourceArgument& source, const std::string& text,
                   const dialect::Dialect& target) {
  const Parsed here = parseSource({}, source, text);
  const Parsed meant = target.name == "core" ? parse("", text) : parseIn(&target, "", text);
  return here.program && meant.program && here.program->pinned == meant.program->pinned &&
         meaningOf(*here.program) == meaningOf(*meant.program);
}

// The comment that makes a file be read in the target, whose name or path is `to`.
std::string pinFor(const SourceArgument& source, const dialect::Dialect& target,
                   const std::string& to) {
  const std::filesystem::path folder = std::filesystem::absolute(source.path).parent_path();
  const std::string name = dialect::builtInFiles().contains(to)
                               ? to
                               : "./" + std::filesystem::proximate(to, folder).string();
  return target.comment("// imp: dialect=" + name + "\n");
}

[[noreturn]] void refuseInPlace(const SourceArgument& source, const std::string& reason) {
  refuseUsage("`" + source.name() + "` " + reason + "; write it elsewhere with `> FILE`");
}

// An `imp.toml` goes on applying to a file that is translated out of its dialect.
void checkReadableInPlace(const SourceArgument& source, const std::string& text,
                          const dialect::Dialect& target, const std::string& to) {
  if (isReadAsMeant(source, text, target)) return;
  const std::optional<dialect::Dialect> next = dialectOf({}, source, text);
  refuseInPlace(source, next ? "would still be read in the dialect `" + next->name + "`"
                             : "would not be read in the dialect `" + to + "`");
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

  const bool isForFile = arguments.has("--write") || arguments.has("--check");
  const std::string to = arguments.text("--to", "core");
  const auto target =
      isForFile && !arguments.has("--to") ? std::nullopt : std::optional(dialectNamed(to));
  auto [formatted, obstacle] = formattedIn(target ? &*target : nullptr, parsed, chosen, bytes);
  if (!obstacle.empty()) std::fputs(noteOnObstacle(parsed.source, obstacle).c_str(), stderr);
  // A translated file that inference would read differently has to name its dialect.
  bool isKnownReadable = false;
  if (target && isForFile && source.isFile() && !dialectOf({}, source, formatted)) {
    isKnownReadable = isReadAsMeant(source, formatted, *target);
    if (!isKnownReadable)
      formatted.insert(0, withLineEndsOf(parsed.source, pinFor(source, *target, to)));
  }

  if (arguments.has("--check")) {
    if (formatted == bytes) return ExitStatus::Success;
    writeStandardOutput(source.name() + ": not formatted\n");
    return ExitStatus::Rejected;
  }
  if (!arguments.has("--write")) {
    writeStandardOutput(formatted);
  } else if (formatted != bytes) {
    if (target && bytes.starts_with("#!") && !formatted.starts_with("#!"))
      refuseInPlace(source, "would lose its `#!` line");
    if (target && !isKnownReadable) checkReadableInPlace(source, formatted, *target, to);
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
                  translationOption(),
                  {"--check", "", "Only name the files that would change, with status 1"}} +
              sourceOption(),
          formatAll};
}

}  // namespace imp
