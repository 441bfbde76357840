// Checks the bookkeeping with which a run-time error finds the calls under way
// (runtime/call_stack.cpp). A fault there could do more than spoil a message. With a wrong link
// below a frame, the error would crash the program. And an error unwinds through specialised
// callers by returning to them, so a caller that did not hand control straight back to the runtime
// would carry on after the error.
//
// `Path::currentFrame` tracks where `imp_current_frame` points. The invariant is that it points to
// the running routine's frame at every cut point, and wherever the runtime may report an error.
// Specialised procedures do not maintain the variable, so they must not report errors.
#include <llvm/IR/Constants.h>

#include "validate/ir_machine.h"

namespace imp::validate {

void IrMachine::requireOwnFrame(Path& path) const {
  require(path, z_.truth(path.currentFrame.has_value()),
          "the runtime is told of a deoptimised call before the program goes on");
  require(path, z_.truth(path.currentFrame.value_or(0) == 0),
          "the runtime knows the current frame");
}

void IrMachine::setCurrentFrame(Path& path, const llvm::Value* frame) {
  const Address address = addressOf(path, frame);
  if (!address.isInFrame) throw Unmodelled("the current frame is set to something else");
  if (path.currentFrame) path.currentFrame = address.offset;
}

void IrMachine::requireLinkedFrame(Path& path, std::size_t frame) {
  require(path, z_.truth(frame > 0 && path.currentFrame == frame * sizeof(runtime::Value)),
          "the runtime knows the frame of a call");
  if (frame == 0) return;
  const Bits link = wordIn(path, inFrame(frame - 1));
  const Bounds& index = link.value.bounds;
  require(path,
          both(negated(link.isPoison), z_.truth(index.low == index.high && index.low >= 0 &&
                                                index.low < code_.frameOffsets.size() &&
                                                code_.frameOffsets[index.low.get_ui()] == frame)),
          "a frame is linked to its caller's");
}

void IrMachine::afterDeoptimisedCall(Path& path, const llvm::CallInst& call) {
  const auto* index = llvm::dyn_cast<llvm::ConstantInt>(call.getArgOperand(0));
  require(
      path,
      z_.truth(index && index->getZExtValue() < code_.frameOffsets.size() &&
               addressOf(path, call.getArgOperand(1)).isFrame() && !isInSpecialisedProcedure(call)),
      "the runtime is told which call has deoptimised");
  path.currentFrame = 0;
}

bool IrMachine::isInSpecialisedProcedure(const llvm::Instruction& instruction) const {
  return code_.isEntry(*instruction.getFunction(), hints::Entry::Kind::Specialised);
}

}  // namespace imp::validate
