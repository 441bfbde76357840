// The compiler's heuristic limits, and its switches for debugging. They change how a program is
// compiled, but never what it does.
//
// Each limit is a row of `thresholds`, and code reads it by name, as in `tuning["heavy-loop"]`.
// Developers can change one with `--threshold NAME=N`. The fuzzer chooses them at random, so that
// even small programs fall on both sides of every limit.
#pragma once

#include <algorithm>
#include <array>
#include <set>
#include <string>
#include <string_view>

namespace imp::codegen {

struct Threshold {
  std::string_view name;
  std::size_t usual, least;
  std::string_view reason;
  std::size_t most = 1'000'000;
};

// A weight is a number of steps and expression nodes of the plan.
// clang-format off
inline constexpr auto thresholds = std::to_array<Threshold>({
  {"largest-expression", 100, 8, "A heavier expression is cut up; each node may need a scratch slot", 1'000},
  {"largest-function", 800, 120, "Heavier generic code is cut into groups: LLVM's time is superlinear"},
  {"largest-spelled-power", 8, 0, "Up to this exponent a power is products, whose ranges are known", 64},
  {"most-folded-bits", 4096, 0, "A larger constant power is left to run time, to keep the image small"},
  {"longest-closed-form", 32, 0, "The most steps of a loop that is solved; more seldom have a solution"},
  {"fewest-skipped", 16, 1, "Fewer iterations are quicker to run than their closed form"},
  {"always-inlined", 40, 0, "A procedure with so few syntax nodes is hardly more than a call of it"},
  {"most-copied", 250, 0, "A heavier one is inlined if its second and later copies add no more"},
  {"heaviest-caller", 1'200, 0, "Inlining stops here, so that the caller can still be specialised"},
  {"most-inlined", 6'000, 0, "What inlining may add to a program, so that many procedures build quickly"},
  {"tallest-fixed-point", 4, 0, "A taller nest is widened at once: nested fixed points are exponential", 8},
  {"analysis-budget", 400, 0, "Visits to each node, after which every loop is widened at once"},
  {"narrowing-passes", 3, 0, "Later passes over a loop's head seldom narrow it further"},
  {"summary-growths", 2, 0, "A range of elements or arguments that has grown this often is widened", 8},
  {"most-rounds", 12, 0, "Each round of the prediction analyses the whole program", 100},
  {"largest-region", 12'000, 0, "A heavier loop or procedure is too slow to compile as one function"},
  {"most-side-exits", 400, 0, "LLVM's time grows with the square of the side exits in one function"},
  {"tallest-nest", 24, 1, "A taller nest is not specialised as a whole; it bounds the copies of code"},
  {"tallest-inner-nest", 4, 1, "Inner nests up to this height also get versions of their own"},
  {"generous-weight", 250, 0, "With more in loops than this, what is unlikely to run is compiled less"},
  {"heavy-loop", 200, 0, "From this weight on, each copy of a loop is felt in the time to build"},
  {"heavy-versions", 3, 1, "The most 64-bit versions of a loop above heavy-loop; one fewer above largest-function"},
  {"wide-versions", 3, 1, "The most versions of a light loop on two words"},
  {"version-cost-percent", 87, 0, "A version is kept if it costs less than this percentage of each more general one", 100},
  {"check-cost", 4, 0, "What the cost model charges for an overflow check; a product costs 1"},
  {"loop-frequency", 16, 1, "How often the body of a loop is taken to run", 1'000},
  {"most-globals", 64, 0, "A call of a specialised procedure tests the tag of each global it uses"},
  {"most-deoptimisations", 256, 1, "After this many deoptimisations, a loop tries its next version, such as the 128-bit one"},
  {"most-unspilt", 24, 0, "With more live variables, most stay in slots, as each side exit must store those in registers"},
  {"most-in-registers", 16, 0, "The variables that stay in registers then, as many as the machine has"},
  {"most-unrolled", 8, 0, "A loop with more iterations gains little from constant counters", 64},
  {"heaviest-unrolling", 400, 0, "The nodes of all the iterations together"},
  {"heaviest-hoisting", 200, 0, "Bounds-check hoisting copies the loop"},
  {"largest-select", 24, 0, "Up to this weight, both arms of an `if` cost less than a misprediction"},
  {"calls-between-checks", 16, 1, "So many specialised frames take far less than the stack's margin", 16},
  {"heaviest-jit-copy", 120, 0, "The JIT lowers a procedure this light beside its caller, to inline it"},
  {"most-jit-copies", 6, 0, "Each such copy delays the caller's start"},
  {"inline-depth", 3, 0, "Levels of calls that are inlined, a recursion's too", 3},
  {"largest-inlined", 160, 0, "In LLVM instructions; a larger callee gains little from inlining"},
  {"inline-growth", 700, 0, "The instructions that inlining may add to one function"},
  {"inline-total", 20'000, 0, "The same for a module, so that many procedures build quickly"},
});
// clang-format on

struct Tuning {
  // Finds a threshold at compile time, so a misspelt name does not compile.
  struct Key {
    consteval Key(const char* name) {
      while (thresholds.at(index).name != name) ++index;
    }
    std::size_t index = 0;
  };
  using Values = std::array<std::size_t, thresholds.size()>;

  static constexpr Values usualValues() {
    Values usual{};
    std::ranges::transform(thresholds, usual.begin(), &Threshold::usual);
    return usual;
  }
  std::size_t operator[](Key key) const { return values[key.index]; }

  Values values = usualValues();
  std::set<std::string> disabledPasses = {}, printedPasses = {};
  bool checksRanges = false;
  // For --force-side-exits N: every N-th forced guard fails. 0 adds no such guards.
  std::size_t sideExitPeriod = 0;
};

}  // namespace imp::codegen
