// Division by a loop-invariant divisor. One division before the loop computes the divisor's
// reciprocal, and each division of natural numbers by it inside the loop becomes a multiplication:
//
//   loop { rem(a, m) }   =>   m.reciprocal := reciprocal(m)
//                             loop { rem.reciprocal(a, m, m.reciprocal) }
//
// The reciprocal stays valid because neither the loop nor any call in it assigns `m`.
// lowering/division.cpp shows that the result is exact.
#include "codegen/passes/passes.h"

namespace imp::codegen::mir {
namespace {

bool mayUseReciprocal(const Node& node, const Function& function) {
  const Division rounding = function.plan.settings.semantics.division;
  return node.isDivision() && node.method == Method::Signed && node.right().op == Op::Read &&
         !node.operands[1].range().only() && !function.homeOf(node.right().local).isArray &&
         !suits(Method::Subtraction, node, rounding) && suits(Method::Reciprocal, node, rounding);
}

std::set<Index> invariantDivisors(const Statement& loop, const Function& function) {
  // A loop such as `while n % d = 0` seldom iterates even once, and would not repay the cost of the
  // reciprocal.
  const bool seemsLong = loop.step->height > 1 || ifFinite(loop.loop.trips);
  const llvm::BitVector assigned = assignedIn(loop.body, function);
  std::set<Index> divisors;
  forEachNodeIn(loop.body, [&](const Node& node) {
    if (!mayUseReciprocal(node, function) || (!seemsLong && node.left().op != Op::Multiply)) return;
    const Index divisor = node.right().local;
    if (!assigned[divisor] && !(loop.step->calls && function.homeOf(divisor).isChangedByCalls))
      divisors.insert(divisor);
  });
  return divisors;
}

// Outermost loops come first, so that a reciprocal is computed as seldom as it can be.
void addReciprocalsIn(Statements& statements, Function& function) {
  Statements rewritten;
  for (Statement& statement : statements) {
    for (const Index divisor : statement.kind == Kind::Loop ? invariantDivisors(statement, function)
                                                            : std::set<Index>{}) {
      const Index reciprocal = function.addLocal(Local::Role::Reciprocal, u64, divisor, statement);
      const Node value{Op::Reciprocal, u64,     {read(function, divisor)},
                       Check::None,    nullptr, u64.range()};
      rewritten.push_back({.kind = Kind::Assign, .operands = {value}, .target = reciprocal});
      rewritten.back().operands[0].operands[0].exact = {};
      forEachNodeIn(statement.body, [&](Node& node) {
        if (!mayUseReciprocal(node, function) || !node.right().reads(divisor)) return;
        node.method = Method::Reciprocal;
        node.operands.push_back(read(function, reciprocal));
      });
    }
    addReciprocalsIn(statement.body, function);
    addReciprocalsIn(statement.alternative, function);
    rewritten.push_back(std::move(statement));
  }
  statements = std::move(rewritten);
}

}  // namespace

void addReciprocals(Function& function) { addReciprocalsIn(function.body, function); }

}  // namespace imp::codegen::mir
