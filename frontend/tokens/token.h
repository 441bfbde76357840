// Tokens, and the passes that take them from any spelling to the one grammar.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <map>
#include <string>
#include <vector>

#include "frontend/text/diagnostic.h"
#include "grammar/token_kind.h"
#include "lang/program.h"

namespace imp {

struct Token {
  Kind kind;
  Span span;
  bool firstOnLine = false;
  bool inCondition = false;  // Of an `if` or `while`, as far as the lexer can tell.
  bool startsCommand = false;
  bool isParameter = false;
  bool supplied = false;  // Not in the source. Its span is that of the token that implies it.

  bool is(std::initializer_list<Kind> kinds) const {
    return std::ranges::find(kinds, kind) != kinds.end();
  }
  bool touches(const Token& next) const { return span.end == next.span.begin; }
  bool isAssignmentSign() const { return is({Kind::ASSIGN, Kind::EQUAL}); }
};

// The last token is END_OF_FILE, and looking past it finds it again.
class Tokens : public std::vector<Token> {
 public:
  const Token& peek(std::size_t index) const { return index < size() ? (*this)[index] : back(); }
  // Whether `--` starts here, and no operand follows it.
  bool isPostfixDecrement(std::size_t index) const {
    const Token& after = peek(index + 2);
    return peek(index).kind == Kind::MINUS && peek(index + 1).kind == Kind::MINUS &&
           peek(index).touches(peek(index + 1)) &&
           (after.firstOnLine || !after.is({Kind::NAME, Kind::NUMBER, Kind::LEFT_PAREN, Kind::MINUS,
                                            Kind::OLD, Kind::TRUE, Kind::FALSE, Kind::INPUT}));
  }
};

// Thrown after an error that makes the rest of the file unreadable.
struct GiveUp {};

// Deeper programs would need a deeper stack in every stage. See `onLargeStack`.
inline constexpr std::size_t depthLimit = 10000;
[[noreturn]] void refuseDepth(Span span, const std::string& what, Diagnostics& diagnostics);

// 1. Symbols and words. Comments and blank lines go to `comments`.
Tokens lex(const Source& source, std::vector<Comment>& comments, Diagnostics& diagnostics);

// The procedures of a file, which may be called before they are defined.
struct Signature {
  std::uint32_t index;
  std::vector<Passing> parameters;
  Span name;
};
using Signatures = std::map<std::string, Signature>;
Signatures markHeadings(Tokens& tokens, const Source& source);
// Before any role is known: whether only a command can start here.
bool plainlyStartsCommand(const Tokens& tokens, std::size_t index);

// 2. Which words are keywords in this file.
Signatures resolveKeywords(Tokens& tokens, const Source& source);

// 3. Where commands start, and so what `=`, `!`, `?` and `(` mean. Names what is not IMP.
void assignRoles(Tokens& tokens, const Signatures& procedures, const Source& source,
                 Diagnostics& diagnostics);

// 4. Every block in braces, and a semicolon between every two commands.
Tokens bracketBlocks(const Tokens& tokens, const Source& source, Diagnostics& diagnostics);

// 5. Braces around an equation are not taken for an assignment in silence.
void checkBracedConditions(const Tokens& tokens, const Source& source, Diagnostics& diagnostics);

// The kind that a lower-case word has where it is a keyword, or NAME.
Kind keywordKind(const std::string& word);
// The same for the words that are keywords only where no variable could stand.
Kind placedKeywordKind(const std::string& word);
bool isReserved(const std::string& word);

}  // namespace imp
