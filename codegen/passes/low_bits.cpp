// Low bits. A remainder by 2^k that cannot be negative is the low k bits of the dividend, and the
// low bits of a sum or a product depend only on those of its operands. So these need no checks:
//
//   rem(mul?(h, 31), 2^32)   =>   lowbits(mul.u32.wrap(wrap.u32(h), 31), [0, 2^32 - 1])
#include "codegen/analysis/range_analysis.h"
#include "codegen/passes/passes.h"

namespace imp::codegen::mir {
namespace {

const mpz_class* numeralOf(const Node& node) {
  return node.source ? node.source->constant : nullptr;
}

// Adds to `bits` a bound on the size of any part, which must not pass the number limit unseen.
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
  // The recorded range must stay as it is, as later ones rest on it.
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
