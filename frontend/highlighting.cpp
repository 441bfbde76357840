#include "frontend/highlighting.h"

#include "frontend/inference.h"
#include "frontend/text/characters.h"

namespace imp {
namespace {

// In lower case. A word that the program uses as a name is no keyword in it.
std::set<std::string> keywordsOf(const Attempt& made) {
  std::set<std::string> words;
  for (const std::string_view word : made.dialect->literals()) words.insert(foldCase(word));
  if (!made.program) return words;
  for (const Symbol& symbol : made.program->symbols) words.erase(foldCase(symbol.name));
  return words;
}

// A reading settles which of the dialect's possible forms of comment the source has.
Lexicon lexiconOf(const Attempt& made) {
  Lexicon lexicon = made.dialect->lexicon();
  if (!made.reading.rewritten) return lexicon;
  lexicon.comments.clear();
  for (const auto& [form, spans] : made.reading.commentsByForm) lexicon.comments.push_back(form);
  return lexicon;
}

}  // namespace

Highlighted highlight(const Source& source, const dialect::Dialect* chosen) {
  using Kind = Highlight::Kind;
  const Attempt made = chosen ? attempt(source, *chosen, {}) : infer(source, {}).chosen;
  const std::set<std::string> keywords = keywordsOf(made);
  const Scanned scanned = scan(source, lexiconOf(made));
  std::vector<Highlight> all;
  Span gap;
  for (const Lexeme& lexeme : scanned.lexemes) {
    // Whatever stands between two lexemes is white space or a comment.
    gap.end = lexeme.kind == Lexeme::Kind::End ? static_cast<std::uint32_t>(source.text().size())
                                               : lexeme.span.begin;
    while (gap.begin < gap.end && isSpace(source.at(gap.begin))) ++gap.begin;
    while (gap.begin < gap.end && isSpace(source.at(gap.end - 1))) --gap.end;
    if (gap.begin < gap.end) all.push_back({Kind::Comment, gap});
    gap.begin = lexeme.span.end;
    if (lexeme.isWord() && keywords.contains(lexeme.folded()))
      all.push_back({Kind::Keyword, lexeme.span});
    if (lexeme.kind == Lexeme::Kind::Numeral) all.push_back({Kind::Number, lexeme.span});
    if (lexeme.kind == Lexeme::Kind::Text) all.push_back({Kind::Text, lexeme.span});
    if (lexeme.isSign()) all.push_back({Kind::Operator, lexeme.span});
  }
  return {made.dialect->name, std::move(all)};
}

}  // namespace imp
