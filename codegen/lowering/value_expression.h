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

 private:
  // These return the slot that holds the value: `target`, or a leaf's own. They may write to
  // `work`, which is `target` or scratch, and to the scratch slots from `free` up.
  Slot evaluate(const Expr& expr, Slot target, Slot work, Slot free);
  bool fuseProduct(const Expr& expr, Slot target, Slot work, Slot free);
  llvm::Value* junction(const Expr& expr);
  void addToNeedless(llvm::Value* amount);

  Emitter& ir_;
};

}  // namespace imp::codegen
