#include "codegen/lowering/word_procedure.h"

#include "codegen/lowering/word_registers.h"

namespace imp::codegen {
namespace {

class ProcedureInRegisters final : WordRegisters {
 public:
  using WordRegisters::WordRegisters;

  void lowerProcedure(const Heading& heading) {
    std::map<Slot, llvm::Value*> given;
    for (const auto [index, slot] : llvm::enumerate(heading.parameters)) {
      llvm::Value* argument = ir_.function().getArg(3 + index);
      const Home& home = ir_.plan().homes[slot];
      if (home.isArray) {
        ir_.mark(ir_.CreateStore(argument, ir_.place(slot)));
        continue;
      }
      if (region_.has(slot)) given[slot] = argument;
      // The caller reads it, whether or not it is set.
      if (home.isShared) ir_.storeWord(slot, argument);
    }
    loadVariables(given);
    lower(region_.root().body);
    saveWritten([](const Home& home) { return home.isShared && home.inFrame != resultInFrame; });
    leaveWith(readWord(heading.result), false);

    llvm::Value* point = afterGivingUp();
    saveWritten([](const Home&) { return true; });
    for (const auto& [slot, argument] : given) save(slot);
    ir_.CreateStore(depthLeft(), ir_.frame());
    ir_.call({Unit::Kind::Procedure, &region_.root(), 1}, point);
    leaveWith(llvm::UndefValue::get(ir_.getInt64Ty()), true);
  }

 private:
  void leaveWith(llvm::Value* result, bool hasGivenUp) {
    const std::array<llvm::Value*, 2> both{result, ir_.getInt1(hasGivenUp)};
    ir_.CreateAggregateRet(both.data(), both.size());
  }

  llvm::Value* depthLeft() override { return ir_.function().getArg(1); }

  // A tail call takes over this frame, so that its result is where this one's is due.
  void call(const Step& step) override {
    if (!step.isTail) return WordRegisters::call(step);
    saveWritten([](const Home& home) { return !home.inFrame; });
    ir_.CreateRet(callOnWords(step, ir_.frame()));
    ir_.SetInsertPoint(ir_.block("unreached"));
  }
};

}  // namespace

void lowerWordProcedure(Emitter& emitter, const Unit& unit) {
  const WordRegion& body = emitter.compilation().wordProcedures.at(unit.version);
  ProcedureInRegisters(emitter, body, body.guards.front(), Arithmetic::Words)
      .lowerProcedure(emitter.plan().headings[unit.version]);
}

}  // namespace imp::codegen
