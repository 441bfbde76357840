// Syntax highlighting for editors. Each lexeme of a source is classified as a keyword, number,
// string or operator, and the comments are found. The keywords and the comment syntax are those of
// the source's dialect. A source with errors is highlighted too.
#pragma once

#include "frontend/frontend.h"

namespace imp {

struct Highlight {
  enum class Kind : std::uint8_t { Keyword, Number, Text, Comment, Operator };
  Kind kind;
  Span span;
};

// Returns the highlights in source order. Names are not highlighted.
std::vector<Highlight> highlight(const Parsed& parsed);

}  // namespace imp
