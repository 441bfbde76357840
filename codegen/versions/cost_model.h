// How good the code of a version would be, given its ranges. It only chooses among versions.
#pragma once

#include "codegen/mir/mir.h"

namespace imp::codegen {

struct Cost {
  std::uint64_t time = 0;  // What better ranges could save, with inner loops counting for more.
  bool hasOversizeConstant = false;
  bool isWide = false;  // Some value does not fit a word.
  bool hasElements = false;
  std::size_t sideExits = 0;
};

// Of a function as it is built.
Cost costOf(mir::Function function);

}  // namespace imp::codegen
