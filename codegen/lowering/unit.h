// A program is compiled to many small LLVM functions, called units, which all work on the same
// array of slots. A `Unit` only identifies a function, and the `Compilation` has everything needed
// to generate it. Units can therefore share one module, or be lowered one at a time, in parallel or
// on demand.
//
// A program with one loop typically has these units:
//
//   imp.program               Runs the steps outside the loop, and tests the loop's guards.
//   imp.loop.6.line1.v0, v1   The specialised versions of the loop, which is step 6.
//   imp.generic.6.line1       The loop's generic code, for when a guard fails.
//
// Most units have the signature `runtime::Entry`. A specialised unit returns `mir::finished`, or
// the number of the step at which generic code must resume. A generic unit returns 0, or the label
// of an enclosing loop or block that it is jumping out of.
//
// A specialised procedure is different. It takes the remaining call depth, its frame and its
// arguments, and returns its result with a flag of 0. If it deoptimises, it has generic code finish
// the call and returns a flag of 1, leaving the result in the frame. Its caller must then
// deoptimise too, just after the call, so that no effect happens twice. On x86 it has no
// callee-saved registers, so a base case returns without saving any, and a caller saves only what
// is live.
#pragma once

#include <string>

#include "codegen/plan/options.h"
#include "codegen/versions/loops.h"

namespace imp::codegen {

struct Unit {
  enum class Kind : std::uint8_t {
    // Generic code, on values of any size.
    Once,       // The main program, or a group that does not need fast paths.
    Generic,    // A loop, or a group inside a loop or a procedure.
    Procedure,  // The body of a procedure.
    // Specialised code, from MIR.
    SpecialisedGroup,
    SpecialisedLoop,
    SpecialisedProcedure,  // A native function, which takes its arguments as words.
  };
  Kind kind = Kind::Once;
  const Step* step = nullptr;
  std::size_t version = 0;   // For a loop, an index into `Candidate::versions`.
  bool isResumable = false;  // Whether it is generic code that can take over from specialised code.

  std::string name() const;
  bool isOptimised() const { return kind >= Kind::SpecialisedLoop; }
  bool isNative() const { return kind == Kind::SpecialisedProcedure; }
  bool isOnlyRuntimeCalls() const { return kind == Kind::Once; }
};

// How much of LLVM's time a unit is worth.
enum class Effort : std::uint8_t { Least, Some, Full };

// The plan and the chosen versions, from which any unit can be generated.
struct Compilation {
  Effort effortOf(const Unit& unit) const;
  bool isForDebugger() const { return options.isForDebugger(); }
  const Candidate* candidateOf(const Unit& unit) const;  // Null for a group.

  Options options;
  std::unique_ptr<const Plan> plan;
  SpecialisedLoops loops = {};
  SpecialisedProcedures procedures = {};
  // For each step number, whether specialised code is expected to run instead of the step's generic
  // code, which then is not worth optimising. It is empty if all code is optimised.
  std::vector<bool> isCovered = {};
  // False in the JIT, where code and slots may be any distance apart.
  bool isLinkedTogether = true;
};

}  // namespace imp::codegen
