#include "codegen/lowering/value_expression.h"

namespace imp::codegen {
namespace {

using llvm::Value;

bool reads(const Expr& expr, Slot slot) {
  bool found = false;
  forEachRead(&expr, [&](Slot read) { found = found || read == slot; });
  return found;
}

const char* runtimeName(Op op) {
  switch (op) {
    case Op::Add: return "imp_add";
    case Op::Subtract: return "imp_subtract";
    case Op::Multiply: return "imp_multiply";
    case Op::Divide: return "imp_divide";
    case Op::Power: return "imp_power";
    default: return "imp_remainder";
  }
}

}  // namespace

Slot ValueExpressions::virtualSlot(Value* address) {
  virtualSlots_.push_back(address);
  return static_cast<Slot>(ir_.plan().homes.size() + virtualSlots_.size() - 1);
}

Value* ValueExpressions::addressOf(Slot slot) {
  const std::size_t slots = ir_.plan().homes.size();
  return slot < slots ? ir_.address(slot) : virtualSlots_[slot - slots];
}

// The target may alias any operand, so only the last operation writes to it.
void ValueExpressions::assignAt(Value* target, const Expr& expr) {
  const Slot scratch = ir_.plan().firstScratch;
  const Slot result = evaluate(expr, virtualSlot(target), scratch, scratch + 1);
  if (isAvailable(expr)) ir_.callRuntime("imp_copy", {target, addressOf(result)});
}

void ValueExpressions::assign(Slot slot, const Expr& expr) {
  const Slot scratch = ir_.plan().firstScratch;
  // If an error would expose the state, to the user or to a handler, only the last operation may
  // write to the variable.
  const bool mayShow =
      expr.mayTrap && (ir_.settings().showState == ShowState::Always || ir_.plan().catches);
  const Slot result = evaluate(expr, slot, mayShow ? scratch : slot, scratch + 1);
  if (result != slot) ir_.callRuntime("imp_copy", {addressOf(slot), addressOf(result)});
}

Value* ValueExpressions::address(const Expr& expr) {
  const Slot scratch = ir_.plan().firstScratch;
  return addressOf(evaluate(expr, scratch, scratch, scratch + 1));
}

Slot ValueExpressions::evaluate(const Expr& expr, Slot target, Slot work, Slot free) {
  if (provided_.contains(&expr)) return provided_.at(&expr);
  if (expr.isLeaf()) return expr.slot;
  if (expr.spelledOut) return evaluate(*expr.spelledOut, target, work, free);
  if (expr.op == Op::Oversize) {
    ir_.stop(runtime::Cause::NumberLimit, expr.site);
  } else if (expr.op == Op::Negate) {
    const Slot operand = evaluate(*expr.left, work, work, free);
    ir_.callRuntime("imp_negate", {addressOf(target), addressOf(operand)});
  } else if (expr.op == Op::Length) {
    ir_.storeWord(target, ir_.loadWord(expr.left->slot));
  } else if (expr.op == Op::Element) {
    const Slot index = evaluate(*expr.left, work, work, free);
    ir_.callRuntime("imp_load", {addressOf(target), addressOf(expr.right->slot), addressOf(index),
                                 ir_.getInt64(expr.site), ir_.getInt64(expr.slot)});
  } else if (!fuseProduct(expr, target, work, free)) {
    const Slot forLeft = reads(*expr.right, work) ? free : work;
    const Slot left = evaluate(*expr.left, forLeft, forLeft, free + 1);
    const Slot forRight = left == work ? free : work;
    const Slot right = evaluate(*expr.right, forRight, forRight, free + 1);
    ir_.callRuntime(runtimeName(expr.op), {addressOf(target), addressOf(left), addressOf(right),
                                           ir_.getInt64(expr.site)});
  }
  return target;
}

// Uses the runtime's multiply-add for `c + a * b` and `c - a * b`. It also handles `a * b + c` if
// `c` needs no evaluation, so that the order of errors cannot change.
bool ValueExpressions::fuseProduct(const Expr& expr, Slot target, Slot work, Slot free) {
  const Expr* addend = expr.left;
  const Expr* product = expr.right;
  if (expr.op == Op::Add && isAvailable(*product)) std::swap(addend, product);
  if ((expr.op != Op::Add && expr.op != Op::Subtract) || product->op != Op::Multiply ||
      isAvailable(*product))
    return false;
  // In `x := x * a + c` the product is the part to do in place.
  if (reads(*product, work) && !reads(*addend, work)) return false;
  const Slot forAddend = reads(*product, work) ? free : work;
  const Slot c = evaluate(*addend, forAddend, forAddend, free + 1);
  const Slot a = evaluate(*product->left, free + 1, free + 1, free + 2);
  const Slot b = evaluate(*product->right, free + 2, free + 2, free + 3);
  ir_.callRuntime(expr.op == Op::Add ? "imp_add_product" : "imp_subtract_product",
                  {addressOf(target), addressOf(c), addressOf(a), addressOf(b),
                   ir_.getInt64(product->site), ir_.getInt64(expr.site)});
  return true;
}

void ValueExpressions::store(const Expr& update) {
  const Slot scratch = ir_.plan().firstScratch;
  const Expr& element = *update.left;
  Value* index = address(*element.left);
  Value* value = addressOf(evaluate(*update.right, scratch + 1, scratch + 1, scratch + 2));
  ir_.callRuntime("imp_store", {addressOf(element.right->slot), index, value,
                                ir_.getInt64(element.site), ir_.getInt64(element.slot)});
}

Value* ValueExpressions::condition(const Expr& expr) {
  if (expr.op == Op::Not) return ir_.CreateNot(condition(*expr.left));
  if (expr.op != Op::Compare) return junction(expr);
  const Slot scratch = ir_.plan().firstScratch;
  Value* left = address(*expr.left);
  Value* right = addressOf(evaluate(*expr.right, scratch + 1, scratch + 1, scratch + 2));
  return ir_.compare(expr.relation, ir_.callRuntimeForResult("imp_compare", {left, right}),
                     ir_.getInt64(0));
}

Value* ValueExpressions::junction(const Expr& expr) {
  Value* left = condition(*expr.left);
  Value* decides = expr.op == Op::Or ? left : ir_.CreateNot(left);
  if (ir_.settings().semantics.logic == Logic::ShortCircuit) {
    return ir_.choose(decides, [&] { return left; }, [&] { return condition(*expr.right); });
  }
  if (expr.right->divides) addToSkippableCount(ir_.CreateZExt(decides, ir_.getInt64Ty()));
  Value* right = condition(*expr.right);
  if (expr.right->divides) addToSkippableCount(ir_.CreateSExt(decides, ir_.getInt64Ty()));
  return expr.op == Op::Or ? ir_.CreateOr(left, right) : ir_.CreateAnd(left, right);
}

void ValueExpressions::addToSkippableCount(Value* amount) {
  const Slot needless = ir_.plan().needless;
  ir_.storeWord(needless, ir_.CreateAdd(ir_.loadWord(needless), amount));
}

}  // namespace imp::codegen
