// What a compilation is asked for. Every stage may read it.
#pragma once

#include <cstdint>
#include <string>

namespace imp::hints {
struct Hints;
}

namespace imp::codegen {

// Filled in by a program that runs in this process.
struct Transitions {
  std::int64_t lastLeft = 0;  // The last loop that left its word version in mid-run.
  std::int64_t cameBack = 0;  // Whether a loop that had left it entered it again.
};

struct Options {
  int level = 2;
  std::string cpu = "generic";   // Or "native", or a name that LLVM knows.
  std::string debugSource = {};  // The source's absolute path, to write debug information.
  Transitions* transitions = nullptr;
  hints::Hints* hints = nullptr;  // To fill in, for the validator.
  // Word versions test, as they run, all that the analysis says of them.
  bool checksRanges = false;
  bool tracksLines = false;  // For a listing. It changes no code, as debug information does.

  bool isForDebugger() const { return level == 0 && !debugSource.empty(); }
};

// One machine frame holds at most this many calls, its own and those inlined.
inline constexpr int callsInAFrame = 4;
// The attributes of a function that is worth optimising, and of one that takes words as arguments.
inline constexpr const char* onWords = "imp-words";
inline constexpr const char* nativeProcedure = "imp-procedure";
// The attribute of a call that is not worth inlining.
inline constexpr const char* seldomMade = "imp-seldom";

enum class Output : std::uint8_t { Object, Assembly, Llvm };

}  // namespace imp::codegen
