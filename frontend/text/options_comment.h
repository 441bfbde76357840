// The comment in which a source names its own options and dialect.
#pragma once

#include <algorithm>

#include "frontend/text/characters.h"
#include "lang/program.h"

namespace imp {

// Its first word is `imp:`.
inline bool pinsOptions(const Comment& comment) {
  if (comment.text.find("imp:") == std::string::npos) return false;
  const std::u32string text = fromUtf8(comment.text);
  const auto first = std::ranges::find_if_not(text, [](char32_t character) {
    return isSpace(character) || std::u32string_view(U"/*#!,").find(character) != std::string::npos;
  });
  return std::u32string_view(first, text.end()).starts_with(U"imp:");
}

}  // namespace imp
