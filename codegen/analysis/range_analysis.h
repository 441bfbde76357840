// Range analysis of MIR: abstract interpretation over intervals. It changes no code. It records
// what it finds on the nodes, the loops and the locals, where the passes read it.
//
// A loop's head is widened until it is an invariant, and then narrowed by three things: what one
// more iteration gives, the values that the loop assigns, and how far a variable can move in the
// iterations that there can be. Each narrowing is confirmed by another pass.
#pragma once

#include "codegen/mir/mir.h"

namespace imp::codegen::mir {

// What is known of one local at one point.
struct Cell {
  Range value;
  // Since the head of the innermost loop: the change in value, and the last value assigned.
  Range change{0, 0};
  Range assigned = Range::none();
  std::optional<Index> atMost = {};  // A local that this one does not exceed.
};

// `input` is what `input` is taken to read, and a call to leave in what it changes. Gives the
// ranges at the end of a function on `anyInteger`, if a run can get there.
std::optional<std::vector<Range>> inferRanges(Function& function, Range input = Range::word());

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

// The range of a node with no check, from the recorded ranges of its operands.
Range exactRange(const Node& node, const Function& function);

}  // namespace imp::codegen::mir
