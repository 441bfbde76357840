// The lexer, which all dialects share. It splits a source into lexemes: words, numerals, strings
// and single symbols. It knows no keywords or operators, so `x <= 1` is the four lexemes `x`, `<`,
// `=` and `1`, and a dialect's patterns decide what they mean. Each lexeme also records its layout,
// such as its line's indentation, because some dialects depend on that.
#pragma once

#include <deque>
#include <memory>
#include <unordered_map>

#include "frontend/text/source.h"

namespace imp {

// An interned spelling, so that two lexemes are compared by a pointer.
struct Word {
  std::string text;
  const Word* folded;  // The same in lower case.
  std::uint32_t id;    // Counted from 0.
};

class WordTable {
 public:
  const Word* intern(std::string_view text);
  const Word* find(std::string_view text) const;  // Null if it was never interned.
  std::size_t size() const { return all_.size(); }

 private:
  std::deque<Word> all_;
  std::unordered_map<std::string_view, const Word*> byText_;
};

struct Lexeme {
  enum class Kind : std::uint8_t { Word, Numeral, Text, Symbol, End };
  Kind kind;
  bool firstOnLine;
  bool isJoined;       // Whether no space or comment separates this lexeme from the previous one.
  bool isInCondition;  // Whether it seems to be in the test of an `if` or a `while`.
  std::uint32_t indentation;  // The indentation of the lexeme's line.
  Span span;
  const Word* word;  // For a string, this includes the quotes.

  const std::string& text() const { return word->text; }
  const std::string& folded() const { return word->folded->text; }
  bool is(std::string_view spelling) const { return folded() == spelling; }
  bool isWord() const { return kind == Kind::Word; }
  bool isOneOf(std::initializer_list<std::string_view> spellings) const;
  // Whether this symbol may be part of a longer operator, as any but a bracket, comma or semicolon
  // may.
  bool isSign() const;
};

// The last lexeme has the kind `End`. `peek` returns it for any index that is out of range,
// including -1.
class Lexemes : public std::vector<Lexeme> {
 public:
  using vector::vector;
  const Lexeme& peek(std::size_t index) const { return index < size() ? (*this)[index] : back(); }
  // Whether the lexemes from `index` on spell `symbols`, such as `:=`, with no space between them.
  bool spell(std::size_t index, std::string_view symbols) const;
};

struct Lexicon {
  // The comment forms. `opener` is a line comment, and `opener closer` a block comment. A trailing
  // space means that white space must surround the opener, and a leading `^` that the opener must
  // start its line.
  std::vector<std::string> comments = {};
  bool commentsNest = true;
  // In the condition of an `if` or a `while`, `#` means "not equal" if one of these words follows
  // on the same line.
  std::vector<std::string> headingEnds = {"then", "do"};
  // In a meaning, a hole such as `<x>` is part of a word, and so is the `$` of a private name.
  bool hasHoles = false;
};

// One entry of `Lexicon::comments`, taken apart.
struct CommentForm {
  std::string name;
  std::u32string opener, closer;  // A line comment has no closer.
  bool isSpaced, startsLine;
};
CommentForm commentFormOf(const std::string& name);

struct Scanned {
  Lexemes lexemes;
  std::shared_ptr<WordTable> words;
  std::vector<Comment> comments = {};
  std::map<std::string, std::vector<Span>> commentsByForm = {};
  // The first comment opener with no closer, which is lexed as symbols.
  std::optional<Span> openComment = {};
};

Scanned scan(const Source& source, const Lexicon& lexicon = {});

// The length of the `<name>` that starts the text, or 0.
template <class Text>
std::size_t holeLength(Text text) {
  if (text.size() < 3 || text[0] != '<' || text[1] < 'a' || text[1] > 'z') return 0;
  std::size_t end = 2;
  while (end + 1 < text.size() &&
         ((text[end] >= 'a' && text[end] <= 'z') || (text[end] >= '0' && text[end] <= '9')))
    ++end;
  return text[end] == '>' ? end + 1 : 0;
}

}  // namespace imp
