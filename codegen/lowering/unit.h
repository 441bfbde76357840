// A program becomes many small functions, here called units, which all work on the one array of
// slots. They can share a module, or be lowered and compiled one at a time.
#pragma once

#include <string>

#include "codegen/plan/options.h"
#include "codegen/versions/loops.h"

namespace imp::codegen {

struct Unit {
  enum class Kind : std::uint8_t {
    // Generic code, on values of any size.
    Once,       // The whole program, or a group that is not worth making quick.
    Generic,    // A loop, or a group in one.
    Procedure,  // Its group.
    // Specialised code, from MIR.
    SpecialisedGroup,
    SpecialisedLoop,
    SpecialisedProcedure,  // It is native: it takes its arguments as words.
  };
  Kind kind = Kind::Once;
  const Step* step = nullptr;
  std::size_t version = 0;   // Of a loop.
  bool isResumable = false;  // It is generic code that takes over from specialised code.

  std::string name() const;
  bool isOptimised() const { return kind >= Kind::SpecialisedLoop; }
  bool isNative() const { return kind == Kind::SpecialisedProcedure; }
  bool isOnlyRuntimeCalls() const { return kind == Kind::Once; }
};

// A unit is a `runtime::Entry`. A specialised one returns `mir::finished`, or else the number of
// the step at which generic code is to resume. A generic one returns 0, or the label outside it
// that it leaves.
//
// But a specialised procedure takes the depth that is left, its frame and its arguments. It returns
// its result and 0. If it deoptimises, it has generic code finish the call, and returns 1 beside no
// result: its caller must then deoptimise too, and so nothing is done twice. It preserves no
// register, so a base case returns without saving any, and a caller saves only what is live.

// How much of LLVM's time a unit is worth.
enum class Effort : std::uint8_t { Least, Some, Full };

// What every unit is made from.
struct Compilation {
  Effort effortOf(const Unit& unit) const;
  bool isForDebugger() const { return options.isForDebugger(); }
  const Candidate* candidateOf(const Unit& unit) const;  // Null for a group.

  Options options;
  std::unique_ptr<const Plan> plan;
  SpecialisedLoops loops = {};
  SpecialisedProcedures procedures = {};
  // By the numbers of the steps: specialised code is expected to run in place of its generic code.
  // It is empty where all code is optimised alike.
  std::vector<bool> isCovered = {};
  bool isLinkedTogether = true;  // The JIT may put code and slots any distance apart.
};

}  // namespace imp::codegen
