// Syntax highlighting for editors. Each lexeme of a source is classified as a keyword, number,
// string or operator, and the comments are found. The keywords and the comment syntax are those of
// the source's dialect. A source with errors is highlighted too.
#pragma once

#include "frontend/dialect/dialect.h"

namespace imp {

struct Highlight {
  enum class Kind : std::uint8_t { Keyword, Number, Text, Comment, Operator };
  Kind kind;
  Span span;
};

struct Highlighted {
  std::string dialect;                // The name of the one that was chosen or inferred.
  std::vector<Highlight> highlights;  // In the order of the source. Names have none.
};

// If `chosen` is null, the dialect is inferred.
Highlighted highlight(const Source& source, const dialect::Dialect* chosen);

}  // namespace imp
