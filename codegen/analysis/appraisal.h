// How good the code for a region would be, given its ranges. It only chooses among versions.
#pragma once

#include "codegen/analysis/analysis.h"

namespace imp::codegen {

struct Appraisal {
  std::uint64_t cost = 0;  // What better ranges could save, with inner loops counting for more.
  bool hasWideConstant = false;  // At which it gives up.
  bool isWide = false;           // Some value does not fit a word.
  bool hasElements = false;
  std::size_t sideExits = 0;
};

// Each side exit carries every variable, and LLVM's time grows with the square of their number.
inline constexpr std::size_t mostSideExits = 400;

inline constexpr std::uint64_t costOfACheck = 4;

Appraisal appraise(const Analysis& analysis);

}  // namespace imp::codegen
