// Converts a phrase to the tree that `imp syntax` shows. The typed nodes of lang/syntax.h become
// nodes of one type, each with a label and children, so the code that draws a tree need not know
// the language. For example, `x := 1` becomes a node `:=` with the children `x` and `1`.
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
