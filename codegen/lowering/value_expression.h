// Expressions on values of any size, as calls to the runtime. Results go straight into the slot
// that is assigned wherever its old value is not needed again, so big numbers are updated in place.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

class ValueExpressions {
 public:
  explicit ValueExpressions(Emitter& emitter) : ir_(emitter) {}

  void assign(Slot slot, const Expr& expr);
  llvm::Value* address(const Expr& expr);  // Of the value.
  void store(const Expr& update);
  llvm::Value* condition(const Expr& expr);

  // For specialised code, which finds the elements and the words of an expression by itself.
  void provide(const Expr& part, llvm::Value* address) { provided_[&part] = virtualSlot(address); }
  void assignAt(llvm::Value* target, const Expr& expr);

 private:
  // A number past the slots, which stands for the value at this address.
  Slot virtualSlot(llvm::Value* address);
  llvm::Value* addressOf(Slot slot);
  bool isAvailable(const Expr& expr) const { return expr.isLeaf() || provided_.contains(&expr); }

  // These return the slot that holds the value: `target`, or a leaf's own. They may write to
  // `work`, which is `target` or scratch, and to the scratch slots from `free` up.
  Slot evaluate(const Expr& expr, Slot target, Slot work, Slot free);
  bool fuseProduct(const Expr& expr, Slot target, Slot work, Slot free);
  llvm::Value* junction(const Expr& expr);
  void addToSkippableCount(llvm::Value* amount);

  Emitter& ir_;
  llvm::DenseMap<const Expr*, Slot> provided_;
  std::vector<llvm::Value*> virtualSlots_;
};

}  // namespace imp::codegen
