// Strength reduction of division. Each division or remainder gets the cheapest method that the
// ranges of its operands allow:
//
//   rem.i64(x, 7)   =>   rem.digitsum.i64(x, 7)       where x is in [0, 55]
//
// A method is only chosen if `suits` confirms its precondition, under which it gives the exact
// result. This pass only labels the node; lowering/division.cpp implements the methods.
#include "codegen/passes/passes.h"

namespace imp::codegen::mir {
namespace {

// `isOnlyCompared` means that the result only feeds a comparison, so throughput matters more than
// latency.
bool isWorthwhile(Method method, const Node& node, bool isOnlyCompared) {
  const Bound largest = std::min(node.operands[0].held().high, Range::word().high);
  const Bound d = node.operands[1].held().only().value_or(0);
  // LLVM compiles a divisibility test by a constant to one multiplication.
  const bool isLeftToLlvm = d > 0 && isOnlyCompared && node.op == Op::Remainder;
  switch (method) {
    // If the high digit is small, the sum seldom reaches the divisor, so a predicted branch takes
    // the correction off the critical path.
    case Method::RareDigitSum: return !isLeftToLlvm && largest / (d + 1) <= d / 256;
    case Method::DigitSum: return !isLeftToLlvm;
    case Method::Multiplier: return !isLeftToLlvm && largest > i32.range().high;
    // The floating-point divider has a longer latency, but a higher throughput, and it can be
    // vectorised.
    case Method::Float: return d == 0 && isOnlyCompared;
    case Method::Double: return d == 0 && isOnlyCompared && node.method != Method::Reciprocal;
    case Method::Reciprocal: return node.method == Method::Reciprocal;
    case Method::ByConstant: return d != 0;
    default: return true;
  }
}

void chooseIn(Node& node, bool isOnlyCompared, Division rounding) {
  for (Node& operand : node.operands)
    chooseIn(operand, isOnlyCompared || node.op == Op::Compare, rounding);
  if (!node.isDivision()) return;
  using enum Method;
  for (const Method method :
       {Shift, Subtraction, RareDigitSum, DigitSum, Multiplier, Float, Double, Reciprocal, Unsigned,
        Signed, TwoByOne, OneByOne, ByConstant, ByWord, Long}) {
    if (!suits(method, node, rounding) || !isWorthwhile(method, node, isOnlyCompared)) continue;
    if (method != Reciprocal) node.operands.erase(node.operands.begin() + 2, node.operands.end());
    node.method = method;
    return;
  }
}

}  // namespace

void chooseDivisions(Function& function) {
  forEachStatement(function.body, [&](Statement& statement) {
    for (Node& operand : statement.operands)
      chooseIn(operand, false, function.plan.settings.semantics.division);
  });
}

}  // namespace imp::codegen::mir
