// Lowers the plan's expressions to calls to the runtime, which work on integers of any size. This
// is the slow path of generic code, and boxed loops use it too.
//
// An intermediate result goes straight into the assigned variable whenever the variable's old value
// is not needed again, so big numbers are updated in place:
//
//   x := x * a + c   =>   imp_multiply(&x, &x, &a); imp_add(&x, &x, &c)
//
// Other intermediate results go into scratch slots.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

class ValueExpressions {
 public:
  explicit ValueExpressions(Emitter& emitter) : ir_(emitter) {}

  void assign(Slot slot, const Expr& expr);
  llvm::Value* address(const Expr& expr);  // Evaluates it, and returns its value's address.
  void store(const Expr& update);
  llvm::Value* condition(const Expr& expr);

  // Supplies the address of a subexpression's value. Specialised code uses this for the array
  // elements and words that it has evaluated itself.
  void provide(const Expr& part, llvm::Value* address) { provided_[&part] = virtualSlot(address); }
  void assignAt(llvm::Value* target, const Expr& expr);

 private:
  // Returns a slot number beyond the real ones, which stands for the value at this address.
  Slot virtualSlot(llvm::Value* address);
  llvm::Value* addressOf(Slot slot);
  bool isAvailable(const Expr& expr) const { return expr.isLeaf() || provided_.contains(&expr); }

  // `evaluate` returns the slot that holds the value, which is `target` or a leaf's own slot.
  // `fuseProduct` returns whether it has computed the value into `target`. Both may overwrite
  // `work`, which is `target` or a scratch slot, and the scratch slots from `free` up.
  Slot evaluate(const Expr& expr, Slot target, Slot work, Slot free);
  bool fuseProduct(const Expr& expr, Slot target, Slot work, Slot free);
  llvm::Value* junction(const Expr& expr);
  void addToSkippableCount(llvm::Value* amount);

  Emitter& ir_;
  llvm::DenseMap<const Expr*, Slot> provided_;
  std::vector<llvm::Value*> virtualSlots_;
};

}  // namespace imp::codegen
