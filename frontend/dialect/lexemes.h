// A source as words, numerals, texts and single symbols. What they add up to is the dialect's
// affair.
#pragma once

#include "frontend/text/source.h"
#include "lang/program.h"

namespace imp::dialect {

struct Lexeme {
  enum class Kind : std::uint8_t { Word, Numeral, Text, Symbol, Assertion, End };
  Kind kind;
  Span span;
  std::string folded;  // In lower case.
  bool firstOnLine;
  std::uint32_t indentation;  // Of its line.
};

struct Scanned {
  std::vector<Lexeme> lexemes;  // The last is the end.
  std::vector<Comment> comments;
  std::map<std::string, std::vector<Span>> commentsByForm;
};

// A form of comment is `opener`, `opener closer`, or `opener ` if white space must surround it.
Scanned scan(const Source& source, const std::vector<std::string>& commentForms);

}  // namespace imp::dialect
