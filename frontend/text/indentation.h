// The indentation that the formatter and the dialect writer share, so that a program is indented
// alike in core syntax and in a dialect.
#pragma once

#include <cstddef>

namespace imp {

inline constexpr std::size_t indentWidth = 2;
// Indentation stops growing at this level, which keeps the size of the output linear in the depth
// of nesting.
inline constexpr std::size_t deepestIndent = 40;

}  // namespace imp
