// Range analysis of a MIR function, by abstract interpretation over intervals. It changes no code.
// It records its results on the nodes, loops and locals, where the passes read them.
//
// Take this loop, with `n` in [0, 100]:
//
//   i := 0; s := 0; while i < n do { s := s + 2; i := i + 1 }
//
// The ranges at the loop's head are first widened until they are an invariant, which leaves `i` and
// `s` as large as their types allow. They are then narrowed by three facts: the ranges after one
// more iteration, the values that the loop assigns, and the trip count. Here the test keeps `i` in
// [0, 100]. Because `i` rises in every iteration, the loop runs at most 100 times, and so `s` is in
// [0, 200]. Each narrowing is confirmed by another pass over the loop.
//
// The abstract domain and the transfer functions for expressions are in transfer.h.
#pragma once

#include "codegen/analysis/transfer.h"
#include "codegen/mir/mir.h"

namespace imp::codegen::mir {

// The ranges of the values that come from outside a function. The defaults suit specialised code,
// which deoptimises if such a value is not a word.
struct ExternalRanges {
  Range input = Range::word();
  // What a call leaves in one of its results, or may assign to a global.
  std::function<Range(const Step& call, Slot)> afterCall = [](const Step&, Slot) {
    return Range::word();
  };
};

// Analyses the function and records the ranges in it. For an `Exact` function, returns the ranges
// at its end, if the end is reachable.
std::optional<std::vector<Range>> inferRanges(Function& function,
                                              const ExternalRanges& external = {});

// The facts that were proved before each statement and at the head of each loop. At a head,
// `Cell::change` is the change over one iteration.
struct Proof {
  llvm::DenseMap<const Statement*, std::vector<Cell>> before, heads;
};

struct VerifierError {
  std::string reason;
};

// Proves the recorded ranges by induction, in one pass with no widening. Throws a `VerifierError`
// if they do not hold.
void confirmRanges(Function& function, Proof* proof);

}  // namespace imp::codegen::mir
