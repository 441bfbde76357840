// The order of the passes. Those that add guards come first, and the range analysis runs again
// after them. Only then are checks removed, so no range rests on a check that it has done away
// with.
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

// Runs every pass, and then the verifier. If that rejects the function, this warns, returns false,
// and leaves a function that goes straight to generic code. `name` is for --print-after, which
// skips a function that has none.
bool optimise(Function& function, const std::string& name, Proof* proof = nullptr);

// The same, but it throws the verifier's error. `watch` is called after each pass; and with null
// before the first, and whenever something else has changed the function.
using Watch = std::function<void(const char* pass)>;
void optimiseWatched(Function& function, Proof& proof, const Watch& watch);

}  // namespace imp::codegen::mir
