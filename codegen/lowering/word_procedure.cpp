#include "codegen/lowering/word_procedure.h"

#include "codegen/lowering/call.h"
#include "codegen/lowering/hinting.h"
#include "codegen/lowering/word_registers.h"

namespace imp::codegen {
namespace {

// With no result, it has given up.
void leaveWith(Emitter& ir, llvm::Value* result) {
  const std::array<llvm::Value*, 2> both{result ? result : llvm::UndefValue::get(ir.getInt64Ty()),
                                         ir.getInt1(!result)};
  ir.CreateAggregateRet(both.data(), both.size());
}

class PureProcedure final : WordRegisters {
 public:
  using WordRegisters::WordRegisters;

  void lowerProcedure(const Heading& heading) {
    std::map<Slot, llvm::Value*> given;
    for (const auto [index, slot] : llvm::enumerate(heading.parameters))
      given[slot] = ir_.function().getArg(3 + index);
    loadVariables(given);
    lower(region_.root().body);
    leaveWith(ir_, readWord(heading.result));
    afterGivingUp();
    ir_.continueIn(abandoned_);
    leaveWith(ir_, nullptr);
  }

 private:
  llvm::Value* depthLeft() override { return ir_.function().getArg(1); }
  llvm::BasicBlock* wayOutTo(std::uint32_t /*point*/) override { return abandoned_; }

  void call(const Step& step) override {
    giveUpIf(ir_.CreateICmpULT(stackLevel(ir_), depthLeft()));
    llvm::Value* returned = callPureProcedure(ir_, step, depthLeft(), argumentsOf(step));
    giveUpIf(ir_.CreateExtractValue(returned, 1));
    write(step.results.front(), ir_.CreateExtractValue(returned, 0));
  }

  llvm::BasicBlock* abandoned_ = ir_.block("abandoned");
};

class ProcedureInRegisters final : WordRegisters {
 public:
  using WordRegisters::WordRegisters;

  void lowerProcedure(const Heading& heading) {
    steadyWords_ = ir_.compilation().wordProcedures.at(ir_.unit().number).globals;
    carried_[depthSlotOf(region_.root(), ir_.plan())] = depthLeft();
    std::map<Slot, llvm::Value*> given;
    for (const auto [index, slot] : llvm::enumerate(heading.parameters)) {
      llvm::Value* argument = ir_.function().getArg(3 + index);
      const Home& home = ir_.plan().homes[slot];
      if (home.isArray || home.isShared) steadyWords_.insert(slot);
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
    leaveWith(ir_, readWord(heading.result));

    llvm::Value* point = afterGivingUp();
    saveWritten([](const Home&) { return true; });
    for (const auto& [slot, argument] : given) save(slot);
    ir_.CreateStore(depthLeft(), ir_.frame());
    ir_.call({Unit::Kind::Procedure, &region_.root(), 0, true}, point);
    leaveWith(ir_, nullptr);
  }

 private:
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
  const WordRegion& body = emitter.compilation().wordProcedures.at(unit.number);
  const Heading& heading = emitter.plan().headings[unit.number];
  const Guard& guard =
      unit.kind == Unit::Kind::HopefulProcedure ? body.guards.front() : body.guards.back();
  if (unit.kind == Unit::Kind::PureProcedure)
    return PureProcedure(emitter, body, guard, Arithmetic::Words).lowerProcedure(heading);
  ProcedureInRegisters(emitter, body, guard, Arithmetic::Words).lowerProcedure(heading);
}

}  // namespace imp::codegen
