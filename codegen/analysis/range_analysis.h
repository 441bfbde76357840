// Range analysis of MIR: abstract interpretation over intervals. It changes no code. It records
// what it finds on the nodes, the loops and the locals, where the passes read it.
//
// A loop's head is widened until it is an invariant, and then narrowed by three things: what one
// more iteration gives, the values that the loop assigns, and how far a variable can move in the
// iterations that there can be. Each narrowing is confirmed by another pass.
#pragma once

#include "codegen/analysis/transfer.h"
#include "codegen/mir/mir.h"

namespace imp::codegen::mir {

// What comes from outside a function. Specialised code only goes on with words.
struct ExternalRanges {
  Range input = Range::word();
  // What a call leaves in one of its results, or may assign to a global.
  std::function<Range(const Step& call, Slot)> afterCall = [](const Step&, Slot) {
    return Range::word();
  };
};

// Gives the ranges at the end of an `Exact` function, if a run can get there.
std::optional<std::vector<Range>> inferRanges(Function& function,
                                              const ExternalRanges& external = {});

// What holds before each statement, and at the head of each loop. There, the change is that of one
// iteration.
struct Proof {
  llvm::DenseMap<const Statement*, std::vector<Cell>> before, heads;
};

struct VerifierError {
  std::string reason;
};

// Proves the recorded ranges by induction, in one pass with no widening, or throws.
void confirmRanges(Function& function, Proof* proof);

}  // namespace imp::codegen::mir
