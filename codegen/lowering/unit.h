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
  WordLoops wordLoops = {};
  WordProcedures wordProcedures = {};
};

struct Unit {
  enum class Kind : std::uint8_t {
    Once,       // A group outside every loop, or with no step the whole program.
    General,    // A loop or a group in one, on values of any size.
    Words,      // One version of a loop on words.
    Wide,       // One version of a loop on values of up to two words.
    WordGroup,  // A group in a loop, on words.
    Rest,       // What that leaves undone.
    Procedure,  // Its group, as a general version.
    // From here on they are native: they take their arguments as words.
    WordProcedure,
    HopefulProcedure,  // The same for arguments that pass its guard.
    PureProcedure,     // With no frame, for one that `branchesPurely`.
  };
  Kind kind = Kind::Once;
  const Step* step = nullptr;
  std::size_t number = 0;    // Of a loop's version, or of a native procedure.
  bool isResumable = false;  // It is a general version that takes over from one on words.

  std::string name() const;
  bool isOptimised() const { return kind == Kind::Words || kind == Kind::Wide || isNative(); }
  bool isNative() const { return kind >= Kind::WordProcedure; }
  bool isOnlyCalls() const { return kind == Kind::Once || kind == Kind::Rest; }
};

// A unit is a `runtime::Entry`. A word version returns 0 when its loop has ended,
// and otherwise the number of the step that it could not do; a general version can start there.
// Any other unit returns 0, or the label outside it that it leaves.
inline constexpr std::uint32_t finished = 0;
// Added to the number of a call that has been made, and left its results in the frame.
inline constexpr std::uint32_t afterCall = 1U << 30;

// But a word procedure takes the slots, the depth that is left, its frame and its arguments. It
// returns its result and 0. If it gives up, it has the general version finish the call, and returns
// 1 beside no result: its caller must then give up too, and so nothing is done twice. A pure one
// takes, for the depth, how low the machine's stack may go; and if it gives up, the call is still
// to be made.

}  // namespace imp::codegen
