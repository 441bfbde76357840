// The abstract domain of range analysis, and its transfer functions for expressions.
// range_analysis.h applies them to statements and finds the fixed points of loops.
//
// The abstract state has one `Cell` for each local. A cell is mainly an interval, but it can also
// hold one relation to another local, such as `i <= n - 1`. Intervals alone could not show that
// `n - i` is positive inside `while i < n`.
//
// The functions here read the ranges that are already recorded on a node's operands, so the caller
// must evaluate the operands first.
#pragma once

#include "codegen/mir/mir.h"

namespace imp::codegen::mir {

// The fact that some value is at most `local + offset`.
struct UpperBound {
  Index local;
  Bound offset = 0;
};

// What is known about one local at one program point.
struct Cell {
  Range value;
  // How much the value has changed since the head of the innermost loop.
  Range change{0, 0};
  // The last value that was assigned since the head of the innermost loop, if any was.
  Range assigned = Range::none();
  std::optional<UpperBound> atMost = {};
};

// The abstract state at a program point, indexed by local. An unreachable point has no state.
using Cells = std::optional<std::vector<Cell>>;

// Merges the state of another path into `cells`.
void join(Cells& cells, const Cells& other);

// Follows the chain of upper bounds from the local, for a few links. Given `i <= j - 1` and
// `j <= n`, the bounds of `i` are `j - 1` and `n - 1`.
std::vector<UpperBound> upperBoundsOf(Index local, const std::vector<Cell>& cells);

// An upper bound on an expression of the form `y`, `y + 1`, `y - 1` or `x % y`.
std::optional<UpperBound> upperBoundOf(const Node& node);

// The range that the node would have without its check, by interval arithmetic.
Range exactRange(const Node& node, const Function& function);

// The range that follows from the relations between locals. If `x <= n`, then `n - x` is not
// negative; and if neither `x` nor `k` is negative, `x * k / n` is at most `k`.
Range relatedRange(const Node& node, const std::vector<Cell>& cells);

// The quotients that go with a remainder of natural numbers, that is, how many times the divisor
// can be subtracted. In `(x + 1) % n` with `x < n`, it can be subtracted at most once.
Range quotientsOf(const Node& remainder, const std::vector<Cell>& cells);

// The range of `node - local`, if the node is the local plus or minus other terms.
std::optional<Range> changeOf(const Node& node, Index local);

// The backward transfer function: narrows `cells` to the states in which the node's value lies in
// `allowed`. Refining `i + 1` to [1, 10] narrows `i` to [0, 9].
void refine(const Node& node, Range allowed, Cells& cells);

// Narrows `cells` by the fact that the indices in the statement's operands were in bounds. If an
// index can never be in bounds, the state is left unchanged, so that the statements inside this
// statement still get ranges.
void refineIndices(const Statement& statement, Cells& cells);

}  // namespace imp::codegen::mir
