// Runs the MIR passes in order, and then the verifier.
//
// The passes that add guards come first, and range analysis runs again after each one that changes
// the function. Checks are only removed after the last analysis. That order prevents circular
// reasoning, in which a check is removed because of a range that held only thanks to that check.
#pragma once

#include <span>

#include "codegen/analysis/range_analysis.h"

namespace imp::codegen::mir {

struct Pass {
  const char* name;
  const char* summary;
  void (*run)(Function&);
  bool isForTesting = false;  // It does nothing unless an option asks for it.
};
std::span<const Pass> passes();
inline constexpr const char* inliningPass = "inlining";

// Runs the passes up to check elimination, which is as far as the cost model needs.
void runThroughCheckElimination(Function& function);

// Runs every pass, and then the verifier. If the verifier rejects the function, prints a warning,
// replaces the body by an immediate side exit, and returns false. `name` is shown by --print-after,
// which skips a function whose name is empty.
bool optimise(Function& function, const std::string& name, Proof* proof = nullptr);

// `optimiseWatched` is like `optimise`, but lets the verifier's error propagate. It calls `watch`
// with the name of each pass after that pass. It also calls `watch` with null before the first
// pass, and whenever something other than a pass has changed the function.
using Watch = std::function<void(const char* pass)>;
void optimiseWatched(Function& function, Proof& proof, const Watch& watch);

}  // namespace imp::codegen::mir
