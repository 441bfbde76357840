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
  {"largest-expression", 100, 8, "A heavier expression is split, because each node may need a scratch slot", 1'000},
  {"largest-function", 800, 120, "Heavier generic code is split into groups, because LLVM's compile time is superlinear"},
  {"largest-spelled-power", 8, 0, "Up to this exponent, a power becomes multiplications, which range analysis can bound", 64},
  {"most-folded-bits", 4096, 0, "A constant power with more bits is computed at run time, to keep the executable small"},
  {"longest-closed-form", 32, 0, "A loop with more statements seldom has a closed form, so none is looked for"},
  {"fewest-skipped", 16, 1, "Up to this many iterations, running a loop is faster than evaluating its closed form"},
  {"always-inlined", 40, 0, "A procedure with at most this many syntax nodes is inlined: it is hardly larger than a call"},
  {"most-copied", 250, 0, "A larger procedure is inlined if its copies after the first add at most this weight"},
  {"heaviest-caller", 1'200, 0, "Inlining may grow a caller to this weight, so that the caller can still be specialised"},
  {"most-inlined", 6'000, 0, "The total weight that inlining may add to a program, to limit compile time"},
  {"tallest-fixed-point", 4, 0, "Range analysis widens a deeper loop nest at once, as nested fixed points take exponential time", 8},
  {"analysis-budget", 400, 0, "After this many visits per node, range analysis widens every loop at once"},
  {"narrowing-passes", 3, 0, "The most narrowing passes over a loop; further passes seldom tighten its ranges"},
  {"summary-growths", 2, 0, "A range of array elements or arguments is widened after it has grown this many times", 8},
  {"most-rounds", 12, 0, "Range prediction widens after this many rounds, because each analyses the whole program", 100},
  {"largest-region", 12'000, 0, "A heavier loop or procedure is not specialised: as one function it would compile too slowly"},
  {"most-side-exits", 400, 0, "The most side exits in specialised code; LLVM's compile time is quadratic in their number"},
  {"tallest-nest", 24, 1, "A deeper loop nest is not specialised as a whole, which bounds code duplication"},
  {"tallest-inner-nest", 4, 1, "Inside a specialised loop nest, inner nests up to this depth also get their own versions"},
  {"generous-weight", 250, 0, "If loops and procedures weigh more in total, fewer versions are compiled for unlikely cases"},
  {"heavy-loop", 200, 0, "A heavier loop gets fewer versions, because each adds noticeably to compile time"},
  {"heavy-versions", 3, 1, "The most 64-bit versions of a loop heavier than heavy-loop; one fewer above largest-function"},
  {"wide-versions", 3, 1, "The most 128-bit versions of a loop that is no heavier than heavy-loop"},
  {"version-cost-percent", 87, 0, "A version is kept if its cost is below this percentage of every more general version's cost", 100},
  {"check-cost", 4, 0, "The cost of an overflow check in the cost model, where a multiplication costs 1"},
  {"loop-frequency", 16, 1, "The number of iterations that cost estimates assume for each loop", 1'000},
  {"most-globals", 64, 0, "A procedure that uses more globals is not specialised, because a call tests each global's tag"},
  {"most-deoptimisations", 256, 1, "After this many deoptimisations, a loop tries its next version, such as the 128-bit one"},
  {"most-unspilt", 24, 0, "With more live variables, most are kept in memory, as each side exit must store those in registers"},
  {"most-in-registers", 16, 0, "The variables kept in registers when most-unspilt is exceeded; as many as the machine has"},
  {"most-unrolled", 8, 0, "A loop with more iterations is not unrolled, as it would gain little from a constant counter", 64},
  {"heaviest-unrolling", 400, 0, "A loop is unrolled only if all its iterations together have at most this many MIR nodes"},
  {"heaviest-hoisting", 200, 0, "The heaviest loop that bounds-check hoisting may duplicate"},
  {"largest-select", 24, 0, "Up to this weight, running both arms of an `if` costs less than a branch misprediction"},
  {"calls-between-checks", 16, 1, "Specialised calls check for stack overflow once in this many levels; the stack's margin covers the rest", 16},
  {"heaviest-jit-copy", 120, 0, "The JIT copies a procedure up to this weight into its caller's module, so that it can be inlined"},
  {"most-jit-copies", 6, 0, "The most procedures that the JIT copies into one module; each copy delays the caller's start"},
  {"inline-depth", 3, 0, "The levels of calls that are inlined in LLVM IR, including recursive calls", 3},
  {"largest-inlined", 160, 0, "A callee with more LLVM instructions is not inlined, because it would gain little"},
  {"inline-growth", 700, 0, "The most LLVM instructions that inlining may add to one function"},
  {"inline-total", 20'000, 0, "The most LLVM instructions that inlining may add to one module, to limit compile time"},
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
