// Wrapping arithmetic under a remainder by a power of two, as in hash functions:
//
//   rem(mul?(h, 31), 2^32)   =>   lowbits(mul.u32.wrap(wrap.u32(h), 31), [0, 2^32 - 1])
//
// A remainder by 2^k that cannot be negative is the low k bits of the dividend, and the low bits of
// a sum or a product depend only on the low bits of its operands. The dividend can therefore
// overflow freely, and needs no checks.
#include "codegen/analysis/range_analysis.h"
#include "codegen/passes/passes.h"

namespace imp::codegen::mir {
namespace {

const mpz_class* numeralOf(const Node& node) {
  return node.source ? node.source->constant : nullptr;
}

// Returns a wrapping copy of the expression. Adds to `bits` an upper bound on the size of any exact
// intermediate result, because wrapping must not hide a result that exceeds the number limit.
Node wrapping(const Node& whole, Type type, const Function& function, std::uint64_t& bits) {
  const Node& node = whole.bare();
  Node result{.op = node.op,
              .type = type,
              .check = Check::Wraps,
              .source = node.source,
              .bounds = node.bounds};
  if (numeralOf(node)) {
    result.op = Op::Constant;
    bits += mpz_sizeinbase(numeralOf(node)->get_mpz_t(), 2);
  } else if (node.isArithmetic()) {
    for (const Node& operand : node.operands)
      result.operands.push_back(wrapping(operand, type, function, bits));
  } else {
    result = {Op::Wrap, type, {node}, Check::Wraps};
    bits += 128;
  }
  result.exact = exactRange(result, function);
  return result;
}

void takeLowBitsIn(Node& node, const Function& function) {
  for (Node& operand : node.operands) takeLowBitsIn(operand, function);
  if (node.op != Op::Remainder || node.right().op != Op::Constant) return;
  const Range results{0, node.right().bounds.low - 1};
  // The node's recorded range must not change, because the ranges of later nodes depend on it.
  if (results.isEmpty() || (results.high & (results.high + 1)) != 0 || node.range() != results)
    return;
  const Settings& settings = function.plan.settings;
  const Type type{typeFor(results).bits, false};
  std::uint64_t bits = 0;
  Node dividend = wrapping(node.operands[0], type, function, bits);
  if (dividend.op == Op::Wrap || dividend.exact.fitsWord() || bits > settings.limits.maxBits ||
      (!dividend.exact.isNatural() && settings.semantics.division == Division::Truncate))
    return;
  node = converted(
      {Op::LowBits, type, {std::move(dividend)}, Check::None, node.source, results, results},
      node.type);
}

}  // namespace

void takeLowBits(Function& function) {
  forEachStatement(function.body, [&](Statement& statement) {
    for (Node& operand : statement.operands) takeLowBitsIn(operand, function);
  });
}

}  // namespace imp::codegen::mir
