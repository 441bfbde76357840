#include "codegen/lowering/sweep_bounds.h"

namespace imp::codegen {
namespace {

using llvm::Value;

// The analysis says nothing of the values at a sweep's ends, so every operation is checked.
struct SweepEnds {
  Value* apply(Op op, Value* left, Value* right) {
    Value* result = ir.withOverflow(op, left, right);
    fails = ir.CreateOr(ir.CreateExtractValue(result, 1), fails);
    return ir.CreateExtractValue(result, 0);
  }

  Value* valueOf(const Expr& expr, Value* atCounter) {
    if (expr.op == Op::Constant) return ir.getInt64(expr.constant->get_si());
    if (expr.op == Op::Variable) return expr.slot == counter ? atCounter : read(expr.slot);
    Value* left = valueOf(*expr.left, atCounter);
    return expr.op == Op::Length ? left : apply(expr.op, left, valueOf(*expr.right, atCounter));
  }

  Emitter& ir;
  Slot counter;
  llvm::function_ref<Value*(Slot)> read;
  Value* fails;
};

}  // namespace

Value* staysInBounds(Emitter& ir, const Sweep& sweep, llvm::function_ref<Value*(Slot)> read) {
  SweepEnds ends{ir, sweep.counter, read, ir.getFalse()};
  Value* first = read(sweep.counter);
  Value* last = ends.apply(Op::Add, ends.valueOf(*sweep.bound, first), ir.getInt64(sweep.offset));
  for (const Expr* element : sweep.elements) {
    for (Value* end : {first, last}) {
      Value* index = ends.valueOf(*element->left, end);
      ends.fails = ir.CreateOr(ir.CreateICmpUGE(index, read(element->right->slot)), ends.fails);
    }
  }
  return ir.CreateNot(ends.fails);
}

}  // namespace imp::codegen
