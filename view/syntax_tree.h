// Abstract syntax, with a node for each production that a phrase uses.
#pragma once

#include "lang/printer.h"

namespace imp {

struct SyntaxNode {
  std::string kind;   // The same in every course's notation.
  std::string label;  // The operator, keyword, name or numeral.
  std::vector<SyntaxNode> children = {};
  bool isBinder = false;  // The node binds the variable that is its first child.
};

// With a node for each procedure, if there are any. Throws a `Failure` if it is too deep to show.
SyntaxNode syntaxOf(const AnyPhrase& phrase, const Program& program, const Spelling& spelling);

}  // namespace imp
