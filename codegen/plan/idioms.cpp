#include "codegen/plan/idioms.h"

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/STLExtras.h>

namespace imp::codegen {
namespace {

constexpr std::size_t farthestBack = 8;

bool areSameLeaf(const Expr* a, const Expr* b) {
  return a->isLeaf() && b->isLeaf() && a->slot == b->slot;
}

// The expression last assigned to `q`, provided that neither `a` nor `b` is assigned by that step
// or a later one. Only a short run of assignments is searched.
const Expr* definitionOf(Slot q, Slot a, Slot b, const Steps& preceding) {
  for (const Step* step : llvm::reverse(llvm::ArrayRef(preceding).take_back(farthestBack))) {
    if (step->action != Action::Assign || step->slot == a || step->slot == b) break;
    if (step->slot == q) return step->value;
  }
  return nullptr;
}

}  // namespace

const Expr* divisionBehind(const Expr& expr, const Steps& preceding) {
  if (expr.op != Op::Subtract || expr.right->op != Op::Multiply) return nullptr;
  const Expr* a = expr.left;
  const Expr& product = *expr.right;
  for (auto [q, b] : {std::pair{product.left, product.right}, {product.right, product.left}}) {
    if (q->op == Op::Variable) q = definitionOf(q->slot, a->slot, b->slot, preceding);
    if (q && q->op == Op::Divide && areSameLeaf(q->left, a) && areSameLeaf(q->right, b)) return q;
  }
  return nullptr;
}

}  // namespace imp::codegen
