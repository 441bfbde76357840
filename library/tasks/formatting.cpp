#include "library/tasks/formatting.h"

#include "frontend/description.h"
#include "frontend/dialect/pins.h"
#include "frontend/formatter.h"
#include "frontend/text/characters.h"
#include "frontend/translation.h"
#include "lang/outcome.h"
#include "lang/strings.h"

namespace imp {
namespace {

// Throws a `Failure` unless the text, which is in core syntax, parses as the program. It may not,
// because added braces and indentation can exceed a limit, and because the program's variables can
// use up every spelling of a keyword.
void checkFormatted(const std::string& formatted, const Program& program, const std::string& name) {
  const Parsed again = parse(name, formatted);
  if (again.program && meaningOf(*again.program) == meaningOf(program)) return;
  const Code code = again.program ? Code::Syntax : again.diagnostics.front().code;
  const std::string refusal = "`" + name + "` cannot be formatted: in core syntax ";
  if (code == Code::TooLarge || code == Code::TooDeep) {
    throw Failure(ExitStatus::Limit, refusal + "it would pass the " +
                                         (code == Code::TooLarge ? "size" : "depth") + " limit");
  }
  if (program.outlined && code != Code::ReservedWord)
    throw Failure(ExitStatus::Rejected,
                  refusal + "one of its assertions would be taken for a command");
  throw Failure(ExitStatus::Rejected,
                refusal + "one of its variables would be taken for a keyword; rename it");
}

// Text in core syntax, with the source's line ends. It needs no check if it is the source itself.
Formatted checkedCore(const std::string& core, const Parsed& parsed, const std::string& bytes) {
  const std::string text = withLineEndsOf(parsed.source, core);
  if (text != bytes) checkFormatted(text, *parsed.program, parsed.source.name());
  return {text};
}

// Whether the dialect gives a name in an expression another meaning than the variable's value, and
// has no other spelling for that value. In `osu-heap`, for example, `x` is the cell that x points
// to.
bool lacksPlainVariables(const dialect::Dialect& target) {
  bool redefinesName = false;
  for (const dialect::Rule& rule : target.rules) {
    if (rule.table != "operands") continue;
    if (rule.meaning == "<x>") return false;
    redefinesName = redefinesName || rule.pattern == "<x>";
  }
  return redefinesName;
}

// The writer reports only how its text was misread, so the cause is named here if it is known.
std::string writtenIn(const dialect::Dialect& target, const Program& program) {
  try {
    return formatIn(target, program);
  } catch (const Failure& failure) {
    if (failure.status() != ExitStatus::Rejected || !lacksPlainVariables(target)) throw;
    throw Failure(ExitStatus::Rejected,
                  "the dialect `" + target.name +
                      "` is only for reading programs: a name in it does not stand for a plain "
                      "variable, so it has no way to write one");
  }
}

// The file is reformatted only if that changes nothing but its layout, semicolons and brackets.
Formatted inOwnDialect(const dialect::Dialect& own, const Parsed& parsed,
                       const std::string& bytes) {
  const Source& source = parsed.source;
  if (std::ranges::any_of(parsed.program->comments, dialect::pinsOptions) ||
      dialect::pinnedDialect(bytes) || bytes.starts_with("#!"))
    return {bytes, "its `imp:` or `#!` line would change"};
  try {
    const std::string text = writtenIn(preferringSpellingsOf(source, own), *parsed.program);
    const std::optional<Span> word = firstChangedWord(own, source, text);
    if (!word) return {withLineEndsOf(source, text)};
    return {bytes, "its words would change, from " + source.quote(*word) + " in line " +
                       std::to_string(source.positionOf(word->begin).line)};
  } catch (const Failure& failure) {
    return {bytes, failure.what()};
  }
}

}  // namespace

std::string withLineEndsOf(const Source& source, const std::string& text) {
  std::string kept;
  for (const char byte : text)
    kept += byte == '\n' && source.hasCrLf() ? "\r\n" : std::string(1, byte);
  return kept;
}

std::string titleOf(const Fix& fix, const Source& source) {
  const std::string text = "`" + std::string(trimmed(fix.text)) + "`";
  if (fix.span.begin == fix.span.end) return "Insert " + text;
  if (fix.text.empty()) return "Remove " + source.quote(fix.span);
  return "Replace " + source.quote(fix.span) + " with " + text;
}

std::string noteOnObstacle(const Source& source, const std::string& obstacle) {
  return "note: `" + source.name() + "` is left as it is: " + visibleText(obstacle) + "\n";
}

Formatted formattedInPlace(const Parsed& parsed, const std::optional<dialect::Dialect>& chosen,
                           const std::string& bytes) {
  if (chosen && chosen->name != "core") return inOwnDialect(*chosen, parsed, bytes);
  if (!chosen && parsed.isTranslated) {
    throw Failure(
        ExitStatus::Rejected,
        "`" + parsed.source.name() +
            "` is in another dialect; name it with --dialect, or translate it with --to core");
  }
  return checkedCore(format(*parsed.program), parsed, bytes);
}

Formatted formattedIn(const dialect::Dialect* target, const Parsed& parsed,
                      const std::optional<dialect::Dialect>& chosen, const std::string& bytes) {
  if (!target) return formattedInPlace(parsed, chosen, bytes);
  const Program& program = *parsed.program;
  if (target->name != "core") return {withLineEndsOf(parsed.source, writtenIn(*target, program))};
  // A program that leaves its dialect must pin the options that the dialect chose.
  return checkedCore(chosen || parsed.isTranslated ? formatInCore(program) : format(program),
                     parsed, bytes);
}

}  // namespace imp
