// Type narrowing. Each local, and each operation without a check, gets the narrowest type that
// holds its range. Conversions are inserted where different types meet. With `i` in [0, 10]:
//
//   local i: i64                             =>   local i: i32
//   lt.i128(mul.i128(i128(i), i128(i)), 99)  =>   lt.i32(mul.i32(i, i), 99)
//
// The meaning is preserved because every node denotes the same integer as before, and its new type
// holds that integer.
#include "codegen/passes/passes.h"

namespace imp::codegen::mir {
namespace {

class Narrower {
 public:
  explicit Narrower(Function& function) : function_(function) {}

  void run() {
    const llvm::BitVector isUsedAsWord = usedAsWords();
    for (auto [index, local] : llvm::enumerate(function_.locals)) {
      if (local.role != Local::Role::Variable || local.type == anyInteger) continue;
      // A possibly negative 32-bit value would need a sign extension at each 64-bit use.
      const bool staysWord = local.storage != Local::Storage::Register ||
                             (isUsedAsWord[index] && !local.range.isNatural());
      local.type = !staysWord && i32.holds(local.range) ? i32 : typeFor(local.range, 64);
    }
    forEachStatement(function_.body, [&](Statement& statement) {
      for (Node& operand : statement.operands)
        narrowTo(operand, statement.kind == Kind::Assign ? function_.locals[statement.target].type
                                                         : operand.type);
    });
  }

 private:
  // The operands of operations that need more than 32 bits, and the variables copied to those.
  llvm::BitVector usedAsWords() const {
    llvm::BitVector used(function_.locals.size());
    forEachNodeIn(function_.body, [&](const Node& node) {
      if (node.type == boolean || node.isTransparent() || i32.holds(node.range())) return;
      for (const Node& operand : node.operands) {
        if (operand.bare().op == Op::Read) used.set(operand.bare().local);
      }
    });
    std::vector<const Statement*> copies;
    forEachStatement(function_.body, [&](const Statement& each) {
      if (each.kind == Kind::Assign && each.operands[0].bare().op == Op::Read)
        copies.push_back(&each);
    });
    for (const Statement* copy : llvm::reverse(copies)) {
      if (used[copy->target]) used.set(copy->operands[0].bare().local);
    }
    return used;
  }

  // Narrows the node and then converts it to `type`. A natural number is zero-extended, which the
  // machine often does for free.
  void narrowTo(Node& node, Type type) const {
    narrow(node, std::min(type.bits, 64U));
    if (type == anyInteger) return;
    const Type withoutSign{node.type.bits, false};
    if (node.type.bits < type.bits && node.range().isNatural())
      node = converted(std::move(node), withoutSign);
    node = converted(std::move(node), type);
  }

  // `wanted` is the width that the node's user needs. An operation is not made narrower than that,
  // which saves an extension.
  void narrow(Node& node, unsigned wanted) const {
    if (node.op == Op::Convert) {
      node = Node(std::move(node.operands[0]));
      return narrow(node, wanted);
    }
    if (node.op == Op::Read) node.type = function_.locals[node.local].type;
    if (node.isTransparent() || node.op == Op::Wrap) {
      narrow(node.operands[0], wanted);
      if (node.op != Op::Wrap) node.type = node.operands[0].type;
      return;
    }
    if (node.isDivision()) return narrowDivision(node, wanted);
    if (node.type == anyInteger || node.op == Op::Unbox || node.op == Op::RuntimeTest) {
      for (Node& operand : node.operands) narrowTo(operand, operand.type);
      return;
    }
    Range all = node.op == Op::Compare ? Range::none() : node.range();
    for (const Node& operand : node.operands) all = hull(all, operand.range());
    if (node.isArithmetic() && node.check == Check::None && node.type != u128)
      node.type = typeFor(all, wanted);
    for (Node& operand : node.operands)
      narrowTo(operand, node.op == Op::Compare ? typeFor(all) : node.type);
  }

  void narrowDivision(Node& node, unsigned wanted) const {
    Node& dividend = node.operands[0];
    const Range a = dividend.range();
    const Range b = node.operands[1].range();
    const bool staysWide = node.type == i128 && (!hull(b, node.range()).fitsWord() ||
                                                 (!a.fitsWord() && u64.holds(hull(a, b))));
    if (!staysWide) {
      // `-a` must fit too, because the smallest integer of a type overflows when divided by -1.
      const bool isHalf =
          i32.holds(hull(hull(a, -a), hull(b, node.range()))) && (!b.only() || wanted <= 32);
      node.type = isHalf ? i32 : i64;
      node.method = a.fitsWord() ? Method::Signed : Method::TwoByOne;
    }
    narrowTo(dividend, staysWide || !a.fitsWord() ? dividend.type : node.type);
    narrowTo(node.operands[1], node.type);
    node.check =
        mayOverflow(node) || !node.exact.within(node.type.range()) ? Check::Exits : Check::None;
  }

  Function& function_;
};

}  // namespace

void narrowTypes(Function& function) { Narrower(function).run(); }

}  // namespace imp::codegen::mir
