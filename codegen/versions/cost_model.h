// The cost model, which estimates how fast a version of a loop would be.
//
// It runs the passes up to check elimination, and adds up the costs that narrower ranges could
// remove: overflow and bounds checks, wide arithmetic, and signed or wide division. The estimate is
// only meaningful for comparing versions of the same code.
#pragma once

#include "codegen/mir/mir.h"

namespace imp::codegen {

struct Cost {
  std::uint64_t time = 0;  // In arbitrary units. Each level of loop nesting multiplies the cost.
  bool hasOversizeConstant = false;
  bool isWide = false;  // Some value does not fit a word.
  bool hasElements = false;
  std::size_t sideExits = 0;
};

// The function must be fresh from `mir::build`.
Cost costOf(mir::Function function);

}  // namespace imp::codegen
