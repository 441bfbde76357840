// Renders the tree of `imp syntax` as an indented outline, as JSON, as LaTeX for the forest
// package, or as an SVG picture.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "view/syntax_tree.h"

namespace imp {

std::string syntaxAsText(const SyntaxNode& root);
nlohmann::json syntaxAsJson(const SyntaxNode& root);

// Throws a `Failure` if the tree is larger than TeX can measure. `note` is a line for each remark.
std::string syntaxAsLatex(const SyntaxNode& root, const std::string& title,
                          const std::string& note);
std::string syntaxAsSvg(const SyntaxNode& root, const std::string& title);

}  // namespace imp
