// Which calls are replaced by the body of their procedure. The translator does the replacing, so
// the range analysis and every pass see a caller and its callees as one piece of code:
//
//   y := min(x + 1, n)   =>   a := x + 1; block { r := a < n ? a : n }; y := r
//
// The body gets slots of its own for its locals. An array parameter is the array itself. The depth
// limit still counts an inlined call, and an error still has the position and the names that it
// has in the procedure.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "codegen/plan/tuning.h"
#include "lang/program.h"

namespace imp::codegen {

struct Inlining {
  struct Callee {
    bool isCalled = false;     // By a call that is not inlined, and that a run may come to.
    bool isRecursive = false;  // It may be.
    // The most calls under way while its body runs, unless a recursion leads to it.
    std::optional<std::size_t> deepest = {};
  };

  std::set<const Call*> sites;
  std::vector<Callee> procedures;
  // The junctions whose right operand cannot divide by zero, even in a call.
  std::set<const Junction*> nonDividingJunctions;
  // The variables that a call may change: those that a procedure sets, or gives a result in.
  std::set<Variable> changedByCalls;
};

// Unless `isWanted`, it chooses no site, and takes every procedure to be called.
Inlining chooseInlining(const Program& program, const Settings& settings, const Tuning& tuning,
                        bool isWanted);

}  // namespace imp::codegen
