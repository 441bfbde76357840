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
  bool isJoined;              // Nothing visible stands between it and the lexeme before it.
  bool isInCondition;         // It seems to be in the test of an `if` or a `while`.
  std::uint32_t indentation;  // Of its line.
  Span span;
  const Word* word;  // A text keeps its quotes.

  const std::string& text() const { return word->text; }
  const std::string& folded() const { return word->folded->text; }
  bool is(std::string_view spelling) const { return folded() == spelling; }
  bool isWord() const { return kind == Kind::Word; }
  bool isOneOf(std::initializer_list<std::string_view> spellings) const;
  // A symbol that may be part of a longer sign: not a bracket, a comma or a semicolon.
  bool isSign() const;
};

// The last lexeme is the end, and looking past it or before the first finds the end again.
class Lexemes : public std::vector<Lexeme> {
 public:
  using vector::vector;
  const Lexeme& peek(std::size_t index) const { return index < size() ? (*this)[index] : back(); }
  // Whether these symbols stand here, with no space between them.
  bool spell(std::size_t index, std::string_view symbols) const;
};

struct Lexicon {
  // Each is `opener`, `opener closer`, `opener ` if white space must surround it, or `^opener` if
  // it must start its line.
  std::vector<std::string> comments = {};
  bool commentsNest = true;
  // In the condition of an `if` or a `while`, `#` compares if one of these follows on its line.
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
  std::optional<Span> openComment = {};  // The first opener with no closer. It is read as symbols.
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
