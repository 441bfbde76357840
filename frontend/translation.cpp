#include "frontend/translation.h"

#include "frontend/dialect/dialect_file.h"
#include "frontend/dialect/pins.h"
#include "frontend/dialect/writer.h"
#include "frontend/dialects.h"
#include "frontend/formatter.h"
#include "frontend/text/characters.h"
#include "lang/outcome.h"
#include "lang/traversal.h"
#include "lang/variables.h"

namespace imp {
namespace {

using dialect::Dialect;

std::set<std::string> variablesOf(const Program& program) {
  std::set<std::string> names;
  for (const Variable x : stateVariables(program)) names.insert(program.names[x]);
  return names;
}

[[noreturn]] void refuseTranslation(const Dialect& target, const Parsed& back) {
  throw Failure(ExitStatus::Rejected,
                "this program cannot be written in the dialect `" + target.name + "`: " +
                    (back.program ? "it would be read back with another meaning"
                                  : back.diagnostics.front().message));
}

}  // namespace

std::string formatInCore(Program program) {
  std::erase_if(program.comments, dialect::pinsOptionsOrDialect);
  std::string options;
  for (const auto& [key, value] : program.pinned)
    options.append(" ").append(key).append("=").append(value);
  const bool hasShebang =
      !program.comments.empty() && program.comments.front().text.starts_with("#!");
  if (!options.empty())
    program.comments.insert(program.comments.begin() + (hasShebang ? 1 : 0),
                            {{}, "// imp:" + options});
  return format(program);
}

// The writer replaces constructs that the dialect lacks by their definitions, so the text is
// compared with `written.core`, which has the same replacements. The text must also keep all the
// original program's variables, in case a name became a keyword in both versions.
void checkReadsBack(const Dialect& target, const dialect::Written& written,
                    const Program& program) {
  const Parsed meant = parse("", written.core);
  const Parsed back = parseIn(&target, "", written.text);
  if (!meant.program || !back.program || meaningOf(*meant.program) != meaningOf(*back.program) ||
      !std::ranges::includes(variablesOf(*back.program), variablesOf(program)) ||
      readsInput(*back.program) != readsInput(program))
    refuseTranslation(target, back);
}

std::string formatIn(const Dialect& target, const Program& program) {
  if (target.name == "core" || target.name == "plain" || target.name == "common") {
    const std::string text = formatInCore(program);
    const Parsed back = parseIn(target.name == "core" ? nullptr : &target, "", text);
    if (!back.program || meaningOf(*back.program) != meaningOf(program))
      refuseTranslation(target, back);
    return text;
  }
  const dialect::Phrasebook book(target);
  // Try to keep the derived forms first, and fall back to their definitions. The dialect's pattern
  // for a derived form may not accept everything that the program has in it.
  for (bool asWritten = program.written.has_value();; asWritten = false) {
    try {
      const dialect::Written written = dialect::write(program, book, asWritten);
      checkReadsBack(target, written, program);
      return written.text;
    } catch (const Failure&) {
      if (!asWritten) throw;
    }
  }
}

std::optional<Span> firstChangedWord(const Dialect& dialect, const Source& source,
                                     const std::string& text) {
  const auto wordsOf = [&](const Source& each) {
    std::vector<std::pair<std::u32string, Span>> words;
    const Scanned scanned = scan(each, dialect.lexicon());
    for (const Lexeme& lexeme : scanned.lexemes) {
      if (!lexeme.isOneOf({";", "(", ")", "{", "}"}))
        words.emplace_back(each[lexeme.span], lexeme.span);
    }
    return words;
  };
  const auto before = wordsOf(source);
  const auto after = wordsOf(Source("", fromUtf8(text)));
  const auto isSame = [](const auto& one, const auto& other) { return one.first == other.first; };
  const auto changed = std::ranges::mismatch(before, after, isSame).in1;
  return changed == before.end() ? std::nullopt : std::optional(changed->second);
}

}  // namespace imp
