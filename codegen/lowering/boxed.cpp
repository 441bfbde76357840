// The part of `ExpressionLowering` that handles boxed values (see versions/boxing.h). A boxed value
// is represented by its address.
//
// An expression is lowered in two phases. First come all the parts that need a guard, such as array
// indices. Then `ValueExpressions` emits the runtime calls, which work in place on those parts and
// on slots. No side exit can therefore follow a write.
#include "codegen/lowering/expression.h"

namespace imp::codegen {

using llvm::Value;

// Stores a word in a scratch slot, and returns the slot's address. The slots are used in rotation,
// which is safe because no statement has as many operands as there are slots.
Value* ExpressionLowering::box(Value* word) {
  const Slot count = ir_.plan().scratchSlots() / 2;
  const Slot slot = ir_.plan().firstScratch + count + (boxes_++ % count);
  ir_.storeWord(slot, word);
  return ir_.address(slot);
}

Value* ExpressionLowering::unbox(const mir::Node& node) {
  const Slot scratch = ir_.plan().firstScratch + (ir_.plan().scratchSlots() / 2) - 1;
  const mir::Node& runtime = node.operands[0];
  withParts(runtime).assignAt(ir_.address(scratch), *runtime.source);
  exitIf(ir_.isAnyBig({scratch}), ExitCause::Runtime);
  return ir_.loadWord(scratch);
}

Value* ExpressionLowering::valueAddress(Slot array, Value* index) {
  return ir_.CreateInBoundsGEP(llvm::ArrayType::get(ir_.getInt8Ty(), sizeof(runtime::Value)),
                               ir_.loadElements(array), index);
}

// An array that may hold big numbers can still be packed at run time, so both representations are
// handled.
Value* ExpressionLowering::boxedElement(Slot array, Value* index) {
  const auto ofPacked = [&] {
    return box(ir_.loadPacked(array, ir_.packedAddress(array, ir_.loadElements(array), index)));
  };
  return ir_.choose(
      ir_.isAnyBig({array}), [&] { return valueAddress(array, index); }, ofPacked, Likely::Yes);
}

ValueExpressions ExpressionLowering::withParts(const mir::Node& runtime) {
  ValueExpressions values(ir_);
  for (const mir::Node& part : runtime.operands) values.provide(*part.source, lower(part));
  return values;
}

void ExpressionLowering::assignBoxed(Slot target, const mir::Node& runtime) {
  withParts(runtime).assign(target, *runtime.source);
}

void ExpressionLowering::storeBoxed(const mir::Statement& statement, Value* index) {
  const mir::Node& element = statement.operands[0];
  const Expr& value = *statement.operands[1].source;
  const Slot array = arrayOf(element);
  ValueExpressions values = withParts(statement.operands[1]);
  checkIndex(element, index);
  const auto intoPacked = [&] {
    Value* stored = values.address(value);
    ir_.callRuntime("imp_store",
                    {ir_.address(array), box(index), stored, ir_.getInt64(element.source->site),
                     ir_.getInt64(element.source->slot)});
  };
  ir_.either(
      ir_.isAnyBig({array}), [&] { values.assignAt(valueAddress(array, index), value); },
      intoPacked);
}

}  // namespace imp::codegen
