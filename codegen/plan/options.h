// The options of one compilation, and the names by which lowering and the backend communicate
// through LLVM IR. Every stage reads these, so they are declared in the compiler's lowest layer.
//
// None of these options changes what a program means. Those that do are in lang's `Settings`.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "codegen/plan/tuning.h"

namespace imp::hints {
struct Hints;
}

namespace imp::codegen {

namespace mir {
struct Function;
}

// The reason why specialised code took a side exit, or jumped to a handler.
// clang-format off
enum class ExitCause : std::uint8_t { Overflow, Range, Divisor, Index, Runtime, Guard, Depth, Callee, Caught };
inline constexpr auto exitCauseNames = std::to_array<const char*>(
    {"overflow", "range", "divisor", "index", "runtime", "guard", "depth", "callee", "caught"});
// clang-format on

// A record of the switches between specialised and generic code. A program that runs in the JIT
// fills it in, so that the fuzzer can tell which paths it has exercised.
struct Transitions {
  std::int64_t lastLeft = 0;  // The step number of the last loop that deoptimised.
  std::int64_t cameBack = 0;  // Whether such a loop entered specialised code again.
  std::array<bool, exitCauseNames.size()> exitsTaken = {};
};

struct Options {
  int level = 2;
  std::string cpu = "generic";   // Or "native", or a name that LLVM knows.
  std::string debugSource = {};  // The source's absolute path, to write debug information.
  Transitions* transitions = nullptr;
  hints::Hints* hints = nullptr;  // If set, lowering writes the validator's hints here.
  Tuning tuning = {};
  // Called with each MIR function and its name, just before the function is lowered.
  std::function<void(const mir::Function&, const std::string&)> observeMir = {};
  std::string target = {};  // As `targetNamed` takes it. Empty for the host.
  // Tracks source positions for a listing. Unlike debug information, this does not change the code.
  bool tracksLines = false;

  bool isForDebugger() const { return level == 0 && !debugSource.empty(); }
};

// These LLVM function attributes tell the backend how to treat a function. The first marks a
// specialised loop or procedure, which is worth optimising. The second marks a specialised
// procedure, which takes its arguments as words.
inline constexpr const char* specialisedCode = "imp-words";
inline constexpr const char* nativeProcedure = "imp-procedure";
// A specialised procedure whose result depends only on its integer arguments, and that has no other
// effect if it returns.
inline constexpr const char* pureProcedure = "imp-pure";
// Specialised code that gets only the cheapest passes.
inline constexpr const char* unlikelyCode = "imp-unlikely";

// The global that holds the slots.
inline constexpr const char* slotsSymbol = "imp.slots";

enum class Output : std::uint8_t { Object, Assembly, Llvm };

}  // namespace imp::codegen
