#include "frontend/highlighting.h"

#include "frontend/dialect/dialect.h"
#include "frontend/text/characters.h"

namespace imp {
namespace {

// Returns the dialect's keywords in lower case, without those that the program uses as names.
std::set<std::string> keywordsOf(const Parsed& parsed) {
  std::set<std::string> words;
  for (const std::string_view word : parsed.dialect->literals()) words.insert(foldCase(word));
  if (!parsed.program) return words;
  for (const Symbol& symbol : parsed.program->symbols) words.erase(foldCase(symbol.name));
  return words;
}

}  // namespace

std::vector<Highlight> highlight(const Parsed& parsed) {
  if (!parsed.dialect) return {};
  using Kind = Highlight::Kind;
  const Source& source = parsed.source;
  const std::set<std::string> keywords = keywordsOf(parsed);
  Lexicon lexicon = parsed.dialect->lexicon();
  if (parsed.commentForms) lexicon.comments = *parsed.commentForms;
  const Scanned scanned = scan(source, lexicon);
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
  return all;
}

}  // namespace imp
