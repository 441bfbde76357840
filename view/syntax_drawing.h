// A syntax tree in each format.
#pragma once

#include <llvm/Support/JSON.h>

#include "view/syntax_tree.h"

namespace imp {

std::string syntaxAsText(const SyntaxNode& root);
llvm::json::Value syntaxAsJson(const SyntaxNode& root);

// Throws a `Failure` if the tree is larger than TeX can measure. `note` is a line for each remark.
std::string syntaxAsLatex(const SyntaxNode& root, const std::string& title,
                          const std::string& note);
std::string syntaxAsSvg(const SyntaxNode& root, const std::string& title);

}  // namespace imp
