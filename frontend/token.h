// Tokens, and the passes that take them from any spelling to the one grammar.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <string>
#include <vector>

#include "frontend/diagnostic.h"
#include "grammar/token_kind.h"
#include "lang/program.h"

namespace imp {

struct Token {
  Kind kind;
  Span span;
  bool firstOnLine = false;
  bool inCondition = false;  // Of an `if` or `while`, as far as the lexer can tell.
  bool startsCommand = false;
  bool supplied = false;  // Not in the source. Its span is that of the token that implies it.

  bool is(std::initializer_list<Kind> kinds) const {
    return std::ranges::find(kinds, kind) != kinds.end();
  }
  bool isAssignmentSign() const { return is({Kind::ASSIGN, Kind::EQUAL}); }
};

// The last token is END_OF_FILE, and looking past it finds it again.
class Tokens : public std::vector<Token> {
 public:
  const Token& peek(std::size_t index) const { return index < size() ? (*this)[index] : back(); }
};

// Thrown after an error that makes the rest of the file unreadable.
struct GiveUp {};

// Deeper programs would need a deeper stack in every stage. See `onLargeStack`.
inline constexpr std::size_t depthLimit = 10000;
[[noreturn]] void refuseDepth(Span span, const std::string& what, Diagnostics& diagnostics);

// 1. Symbols and words. Comments and blank lines go to `comments`.
Tokens lex(const Source& source, std::vector<Comment>& comments, Diagnostics& diagnostics);

// 2. Which words are keywords in this file.
void resolveKeywords(Tokens& tokens, const Source& source);

// 3. Where commands start, and so what `=`, `!`, `?` and `(` mean. Names what is not IMP.
void assignRoles(Tokens& tokens, const Source& source, Diagnostics& diagnostics);

// 4. Every block in braces, and a semicolon between every two commands.
Tokens bracketBlocks(const Tokens& tokens, const Source& source, Diagnostics& diagnostics);

// 5. Braces around an equation are not taken for an assignment in silence.
void checkBracedConditions(const Tokens& tokens, const Source& source, Diagnostics& diagnostics);

// The kind that a lower-case word has where it is a keyword, or NAME.
Kind keywordKind(const std::string& word);
bool isReserved(const std::string& word);

}  // namespace imp
