#include "codegen/lowering/word_entry.h"

namespace imp::codegen {
namespace {

using llvm::BasicBlock;
using llvm::Value;

void recordTransition(Emitter& ir, const Step& loop, Value* point, Transitions& transitions) {
  const auto addressOf = [&](std::int64_t& field) {
    return ir.CreateIntToPtr(ir.getInt64(reinterpret_cast<std::uintptr_t>(&field)), ir.getPtrTy());
  };
  const auto setIf = [&](Value* condition, std::int64_t& field, std::uint32_t value) {
    Value* old = ir.CreateLoad(ir.getInt64Ty(), addressOf(field));
    ir.CreateStore(ir.CreateSelect(condition, ir.getInt64(value), old), addressOf(field));
  };
  Value* lastLeft = ir.CreateLoad(ir.getInt64Ty(), addressOf(transitions.lastLeft));
  setIf(ir.CreateICmpEQ(lastLeft, ir.getInt64(loop.id)), transitions.cameBack, 1);
  setIf(ir.CreateIsNotNull(point), transitions.lastLeft, loop.id);
}

}  // namespace

Value* enterWordLoop(Emitter& ir, const Step& step, BasicBlock* refused) {
  const WordLoop& loop = ir.compilation().wordLoops.at(&step);
  std::vector<Slot> live;
  for (const unsigned index : loop.liveness.before(step).set_bits()) {
    live.push_back(loop.region.slot(index));
  }
  ir.leaveIf(ir.isAnyBig(live), refused, Likely::Either);

  BasicBlock* returned = ir.block("returned");
  llvm::PHINode* point = llvm::PHINode::Create(ir.getInt32Ty(), loop.guards.size(), "", returned);
  for (std::size_t version = 0; version < loop.guards.size(); ++version) {
    Value* fails = ir.getFalse();
    for (const Slot slot : live) {
      const Range allowed = loop.guards[version][loop.region.indexOf(slot)];
      if (allowed == Range::word()) continue;
      fails = ir.CreateOr(ir.isOutside(ir.loadWord(slot), Range::word(), allowed), fails);
    }
    BasicBlock* next = version + 1 < loop.guards.size() ? ir.block("guard") : refused;
    ir.leaveIf(fails, next, Likely::Either);
    point->addIncoming(ir.call({Unit::Kind::Words, &step, version}), ir.GetInsertBlock());
    ir.CreateBr(returned);
    ir.SetInsertPoint(next);
  }
  ir.SetInsertPoint(returned);
  if (Transitions* transitions = ir.compilation().options.transitions) {
    recordTransition(ir, step, point, *transitions);
  }
  return point;
}

}  // namespace imp::codegen
