#include "frontend/text/diagnostic.h"

#include <algorithm>
#include <array>

#include "frontend/text/characters.h"

namespace imp {
namespace {

// Characters shown on each side of a span, so that a one-line megabyte stays readable.
constexpr std::uint32_t context = 70;
constexpr std::size_t tabWidth = 4;

std::string paint(const std::string& text, const char* style, bool colour) {
  return colour ? std::string("\033[") + style + "m" + text + "\033[0m" : text;
}

std::string excerpt(const Source& source, Span span, const char* style, bool colour) {
  const Span line = source.lineAround(span.begin);
  const std::uint32_t first = std::max(line.begin + context, span.begin) - context;
  const std::uint32_t last = std::min(line.end, span.begin + context);
  std::string text = first > line.begin ? "…" : "";
  std::size_t width = first > line.begin ? 1 : 0;
  std::size_t before = width;
  std::size_t through = width;
  for (std::uint32_t offset = first; offset < last; ++offset) {
    const char32_t character = source.at(offset);
    const std::size_t columns =
        character == U'\t' ? tabWidth - (width % tabWidth) : visibleWidth(character);
    text += character == U'\t' ? std::string(columns, ' ') : visible(character);
    width += columns;
    if (offset < span.begin) before = width;
    if (offset < span.end) through = width;
  }
  if (last < line.end) text += "…";
  const std::string number = std::to_string(source.positionOf(span.begin).line);
  const std::string underline = "^" + std::string(std::max(through, before + 1) - before - 1, '~');
  return paint(" " + number + " | ", "34", colour) + text + "\n" +
         paint(std::string(number.size() + 1, ' ') + " | ", "34", colour) +
         std::string(before, ' ') + paint(underline, style, colour) + "\n";
}

std::string located(const Source& source, Span span, const std::string& severity,
                    const std::string& message, const char* style, bool colour) {
  const Position position = source.positionOf(span.begin);
  const std::string place = source.name() + ":" + std::to_string(position.line) + ":" +
                            std::to_string(position.column) + ": ";
  return paint(place, "1", colour) + paint(severity + ": ", style, colour) +
         paint(message, "1", colour) + "\n" +
         (source.text().empty() ? "" : excerpt(source, span, style, colour));
}

}  // namespace

std::span<const std::string_view> codeNames() {
  // clang-format off
  static constexpr auto names = std::to_array<std::string_view>({
      "too-large", "too-deep", "encoding", "unknown-character", "open-comment", "unknown-option",
      "reserved-word", "misspelt-keyword", "missing-closer", "stray-closer", "missing-semicolon",
      "syntax", "stray-else", "misleading-layout", "braced-condition", "integer-as-condition",
      "chained-comparison", "misplaced-specification", "for-loop", "switch", "jump", "exception",
      "procedure", "type", "array", "string", "fraction", "increment", "compound-assignment",
      "lookalike", "dialect", "never-set", "late-options", "braced-assignment", "guess",
      "after-body", "shared-counter", "constant", "nothing-runs"});
  // clang-format on
  static_assert(names.size() == static_cast<std::size_t>(Code::NothingRuns) + 1);
  return names;
}

Diagnostic suggesting(const std::optional<std::string>& meant, Diagnostic diagnostic) {
  if (!meant) return diagnostic;
  diagnostic.help = "did you mean `" + *meant + "`?";
  diagnostic.fix = {diagnostic.span, *meant};
  return diagnostic;
}

Diagnostic ambiguity(Span span, const std::string& message, const std::string& line) {
  return {Code::Guess, span, message, "to settle it, put this in `imp.toml`: " + line};
}

void addAmbiguity(std::vector<Diagnostic>& ambiguities, Span span, const std::string& message,
                  const std::string& line) {
  if (std::ranges::count(ambiguities, message, &Diagnostic::message) == 0)
    ambiguities.push_back(ambiguity(span, message, line));
}

void Diagnostics::report(Diagnostic diagnostic) {
  if (!diagnostic.isError()) {
    warnings_.push_back(std::move(diagnostic));
    return;
  }
  if (errors_.size() == mostErrors && diagnostic.code != Code::TooDeep) return;
  const auto sameStretch = [&](const Diagnostic& earlier) {
    const auto [begin, end] = std::minmax(earlier.span.begin, diagnostic.span.begin);
    return end - begin <= 4 * context &&
           source_[{begin, end}].find_first_of(U";\n") == std::u32string_view::npos;
  };
  if (std::ranges::none_of(errors_, sameStretch)) errors_.push_back(std::move(diagnostic));
}

void sortByPlace(std::vector<Diagnostic>& diagnostics) {
  std::ranges::sort(diagnostics, {}, [](const Diagnostic& each) { return each.span.begin; });
}

std::vector<Diagnostic> Diagnostics::sorted() const {
  std::vector<Diagnostic> all = hasErrors() ? errors_ : warnings_;
  sortByPlace(all);
  return all;
}

std::string render(const Diagnostic& diagnostic, const Source& source, bool colour) {
  const bool isError = diagnostic.isError();
  std::string text = located(source, diagnostic.span, isError ? "error" : "warning",
                             diagnostic.message, isError ? "1;31" : "1;35", colour);
  if (const auto& note = diagnostic.note) {
    text += located(source, note->span, "note", note->message, "1;36", colour);
  }
  if (!diagnostic.help.empty()) text += paint("help: ", "1;32", colour) + diagnostic.help + "\n";
  return text;
}

}  // namespace imp
