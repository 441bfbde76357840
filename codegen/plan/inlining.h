// Chooses the calls to inline. The translator then does the inlining as it builds the plan, so
// range analysis and every pass see a caller and its callees as one piece of code:
//
//   y := min(x + 1, n)   =>   a := x + 1; block { r := a < n ? a : n }; y := r
//
// The meaning is preserved because the inlined body gets fresh slots for its locals, and an array
// parameter denotes the caller's array, as it does in a real call. An inlined call still counts
// towards the depth limit, and an error in it is reported with the position and the names that it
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
    bool isCalled = false;     // Whether some reachable call of it is not inlined.
    bool isRecursive = false;  // Conservative: true if it may be recursive.
    // The greatest call depth while its body runs; nothing if it is reachable from a recursion.
    std::optional<std::size_t> deepest = {};
  };

  // The calls to inline.
  std::set<const Call*> sites;
  std::vector<Callee> procedures;
  // The `and` and `or` nodes whose right operand cannot divide by zero, even inside a call.
  std::set<const Junction*> nonDividingJunctions;
  // The variables that a call may change: those that a procedure assigns, and those that are passed
  // as `res` arguments.
  std::set<Variable> changedByCalls;
};

// If `isWanted` is false, inlines nothing and treats every procedure as called.
Inlining chooseInlining(const Program& program, const Settings& settings, const Tuning& tuning,
                        bool isWanted);

}  // namespace imp::codegen
