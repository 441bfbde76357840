// Speculative guards. The whole-program prediction expects ranges that cannot be proved from this
// function alone. This pass turns those expectations into guards, from which range analysis can
// then draw conclusions:
//
//   proc f(n) { ... }           =>   proc f(n) { guard 0 <= n <= 2^28; ... }
//   rem(a[i], m)                =>   rem(within?(a[i], [0, 2^31 - 1]), m)
//   div(mul.i128(x, y), 1000)   =>   div(mul.i64?(x, y), 1000)
//
// The first guards a procedure's parameters and globals, and the second guards array elements that
// reach a division. The third speculates that a product of unknown size fits in a word.
//
// An added guard can only send more runs to generic code, so it never changes the meaning.
#include "codegen/passes/passes.h"

namespace imp::codegen::mir {
namespace {

void guardEntry(Function& function) {
  const FrameState state = *function.body.front().state;
  llvm::BitVector isRead(function.locals.size());
  forEachNodeIn(function.body, [&](const Node& node) {
    if (node.op == Op::Read) isRead.set(node.local);
  });
  std::optional<Node> all;
  const auto require = [&](Index index, Relation relation, Bound bound) {
    Node test = compared(relation, read(function, index), constant(bound, i64));
    all = all ? operation(Op::And, boolean, std::move(*all), std::move(test)) : std::move(test);
  };
  for (const unsigned index : state.live.set_bits()) {
    Range expected = meet(function.expected[index], Range::word());
    if (!isRead[index] || expected.isEmpty()) continue;
    // Only a lower bound on an array's length helps to prove that an index is in bounds.
    if (function.homeOf(index).isArray) {
      if (expected.low <= 1) continue;
      expected.high = Range::word().high;
    }
    if (expected.low > Range::word().low) require(index, Relation::GreaterEqual, expected.low);
    if (expected.high < Range::word().high) require(index, Relation::LessEqual, expected.high);
  }
  if (all)
    function.body.insert(function.body.begin(),
                         {.kind = Kind::Guard, .operands = {*all}, .state = state});
}

// Whether the node is a division that becomes much cheaper if its operands are known to be natural.
// For a quotient by a constant, or a remainder by a power of two, handling the sign costs less than
// the guards, which would also prevent vectorisation.
bool isCostlyWithSigns(const Node& node) {
  if (!node.isDivision()) return false;
  const std::optional<Bound> divisor = node.operands[1].range().only();
  return !divisor || (node.op == Op::Remainder && (*divisor & (*divisor - 1)) != 0);
}

class ElementGuarder {
 public:
  explicit ElementGuarder(Function& function)
      : function_(function), isDivided_(function.locals.size()) {}

  void run() {
    while (std::exchange(hasGrown_, false)) {
      forEachStatement(function_.body, [&](Statement& statement) {
        for (Node& operand : statement.operands)
          visit(operand, statement.kind == Kind::Assign && isDivided_[statement.target]);
      });
    }
  }

 private:
  void visit(Node& node, bool isDivided) {
    if (node.op == Op::Within && node.operands[0].op == Op::Element)
      return visit(node.operands[0].operands[0], false);
    for (Node& operand : node.operands)
      visit(operand, isCostlyWithSigns(node) || (isDivided && node.op != Op::Element));
    if (!isDivided) return;
    if (node.op == Op::Read && !isDivided_[node.local]) {
      isDivided_.set(node.local);
      hasGrown_ = true;
    }
    const Range expected =
        node.op == Op::Element ? function_.expectedElements[node.right().local] : Range{};
    if (expected != Range{}) node = guarded(std::move(node), expected);
  }

  Function& function_;
  llvm::BitVector isDivided_;  // The locals whose values reach a division.
  bool hasGrown_ = true;
};

// A heuristic for whether a division's 128-bit dividend usually fits in a word. A factor whose
// range covers most of a word is one that the analysis could not bound, and is far smaller in most
// runs. A large divisor, however, suggests that the product is meant to be large. With a small
// modulus that is not a constant, the factors are usually residues.
bool isLikelyToFitWord(const Node& division) {
  constexpr Bound unknownSize = Bound{1} << 58;
  const Range divisor = division.operands[1].range();
  const bool isUnknownScale = division.op == Op::Divide && !divisor.only();
  bool hasUnknown = false;
  bool areWords = true;
  forEachNode(division.operands[0], [&](const Node& node) {
    if (node.op == Op::Constant) areWords = areWords && node.bounds.fitsWord();
    if (node.op == Op::Convert) hasUnknown = hasUnknown || node.range().magnitude() >= unknownSize;
  });
  if (!areWords) return false;
  return divisor.within(Range::ofBits(34)) ? hasUnknown || !divisor.only()
                                           : hasUnknown && isUnknownScale;
}

void computeInWord(Node& node) {
  if (node.op == Op::Convert) node = Node(std::move(node.operands[0]));
  if (node.type != i128) return;
  node.type = i64;
  for (Node& operand : node.operands) computeInWord(operand);
}

void guardProducts(Function& function) {
  forEachNodeIn(function.body, [](Node& node) {
    if (!node.isDivision() || node.method != Method::TwoByOne ||
        node.operands[0].range().fitsWord() || !isLikelyToFitWord(node))
      return;
    computeInWord(node.operands[0]);
    node.method = Method::Signed;
  });
}

}  // namespace

void addSpeculativeGuards(Function& function) {
  if (function.expectsSmallProducts) guardProducts(function);
  if (!function.expected.empty()) guardEntry(function);
  if (!function.expectedElements.empty()) ElementGuarder(function).run();
}

}  // namespace imp::codegen::mir
