// Core tokens, the interface between the two halves of the front end. A dialect's patterns rewrite
// the source's lexemes to core tokens, and the ANTLR parser reads those. Unlike a lexeme, a token
// is a whole keyword or operator of core syntax. The enumeration `Kind` is generated from
// grammar/ImpParser.g4.
#pragma once

#include <algorithm>
#include <span>

#include "frontend/text/diagnostic.h"
#include "frontend/tokens/lexer.h"
#include "grammar/token_kind.h"

namespace imp {

struct Token {
  Kind kind;
  bool isSupplied;  // Whether the token was inserted. If so, `span` is that of a neighbour.
  Span span;        // Its origin in the source.
  std::string_view text;

  bool is(std::initializer_list<Kind> kinds) const {
    return std::ranges::find(kinds, kind) != kinds.end();
  }
};

// The last token is END_OF_FILE. `peek` returns it for any index that is out of range, including
// -1.
class Tokens : public std::vector<Token> {
 public:
  const Token& peek(std::size_t index) const { return index < size() ? (*this)[index] : back(); }

  std::shared_ptr<WordTable> words;  // Owns the tokens' texts, except those that a dialect owns.
};

struct CoreSpelling {
  std::string_view text;
  Kind kind;
};
// Every keyword and sign of core syntax.
std::span<const CoreSpelling> coreSpellings();

// The kind of a keyword, in lower case, or of a sign of core syntax.
std::optional<Kind> coreKindOf(std::string_view spelling);
// Whether this is one of the few words that cannot be a variable in any dialect that has it as a
// keyword.
bool isReserved(std::string_view word);

// Deeper programs would need a deeper stack in every stage. See `onLargeStack`.
inline constexpr std::size_t depthLimit = 10000;
Diagnostic tooDeep(Span span, const std::string& what);

// Thrown for an error that makes the rest of the file unreadable.
struct FatalError {
  Diagnostic reason;
};

}  // namespace imp
