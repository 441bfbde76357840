// The indentation that the formatter and the dialect writer share, so that a program is indented
// alike in core syntax and in a dialect.
#pragma once

#include <cstddef>

namespace imp {

inline constexpr std::size_t indentWidth = 2;
// Keeps the output linear in the depth of nesting. Bodies this deep all start in one column.
inline constexpr std::size_t deepestIndent = 40;

}  // namespace imp
