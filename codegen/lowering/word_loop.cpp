#include "codegen/lowering/word_loop.h"

#include "codegen/lowering/hinting.h"
#include "codegen/lowering/word_registers.h"

namespace imp::codegen {
namespace {

class LoopInRegisters final : WordRegisters {
 public:
  using WordRegisters::WordRegisters;

  void lowerLoop() {
    if (region_.root().calls) {
      depth_ = ir_.CreateLoad(ir_.getInt64Ty(), ir_.frame());
      carried_[depthSlotOf(region_.root(), ir_.plan())] = depth_;
    }
    loadVariables();
    lower(region_.root());
    leaveWith(ir_.getInt32(finished));
    leaveWith(afterGivingUp());
  }

 private:
  void leaveWith(llvm::Value* point) {
    saveWritten([](const Home&) { return true; });
    ir_.CreateRet(point);
  }

  llvm::Value* depthLeft() override { return depth_; }

  llvm::Value* depth_ = nullptr;
};

}  // namespace

void lowerWordLoop(Emitter& emitter, const Unit& unit) {
  const WordRegion& loop = emitter.compilation().wordLoops.at(unit.step);
  const bool isWide = unit.kind == Unit::Kind::Wide;
  LoopInRegisters(emitter, loop, (isWide ? loop.wideGuards : loop.guards)[unit.number],
                  isWide ? Arithmetic::TwoWords : Arithmetic::Words)
      .lowerLoop();
}

}  // namespace imp::codegen
