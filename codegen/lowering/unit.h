// A program becomes many small functions, here called units, which all work on the one array of
// slots. They can share a module, or be lowered and compiled one at a time.
#pragma once

#include <string>

#include "codegen/analysis/versions.h"
#include "codegen/plan/options.h"

namespace imp::codegen {

// What every unit is made from.
struct Compilation {
  bool isForDebugger() const { return options.isForDebugger(); }

  Options options;
  std::unique_ptr<const Plan> plan;
  WordLoops wordLoops;
};

struct Unit {
  enum class Kind : std::uint8_t {
    Once,       // A group outside every loop, or with no step the whole program.
    General,    // A loop or a group in one, on values of any size.
    Words,      // One version of a loop on words.
    WordGroup,  // A group in a loop, on words.
    Rest,       // What that leaves undone.
    Procedure,  // Its group, as a general version.
  };
  Kind kind = Kind::Once;
  const Step* step = nullptr;
  std::size_t version = 0;

  std::string name() const;
  bool isOnlyCalls() const { return kind == Kind::Once || kind == Kind::Rest; }
};

// Every unit is a `runtime::Entry`. A word version returns 0 when its loop has ended,
// and otherwise the number of the step that it could not do; a general version can start there.
// Any other unit returns 0, or the label outside it that it leaves.
inline constexpr std::uint32_t finished = 0;

}  // namespace imp::codegen
