#include "codegen/lowering/side_exits.h"

namespace imp::codegen {

llvm::BasicBlock* SideExits::add(const mir::FrameState& state) {
  return exits_
      .emplace_back(Exit{ir_.block("side.exit"), &state, ir_.getCurrentDebugLocation(), current_})
      .block;
}

void SideExits::beginScope() {
  scopes_.push_back({current_, exits_.size()});
  current_ = scopes_.size() - 1;
}

void SideExits::endScope() {
  scopes_[current_].endExit = exits_.size();
  current_ = scopes_[current_].parent;
}

// A join never stores an argument or a result of a call. Such a slot is in the callee's frame,
// where storing a dead value could overwrite a result.
void SideExits::fillJoin(Scope& scope, const Scope& outer, const llvm::BitVector& unsaved) {
  scope.join = outer.join;
  scope.saved = outer.saved;
  const auto inside =
      llvm::ArrayRef(exits_).slice(scope.firstExit, scope.endExit - scope.firstExit);
  for (const unsigned index : unsaved.set_bits()) {
    if (inside.size() < 2 || scope.saved[index] || function_.homeOf(index).isOutgoing()) continue;
    const std::size_t live =
        llvm::count_if(inside, [&](const Exit& exit) { return exit.state->live[index]; });
    if (2 * live <= inside.size()) continue;
    if (scope.join == outer.join) ir_.SetInsertPoint(scope.join = ir_.block("side.exits"));
    locals_.save(index);
    scope.saved.set(index);
  }
  if (scope.join != outer.join) ir_.CreateBr(outer.join);
}

void SideExits::fillExit(const Exit& exit, const llvm::BitVector& unsaved, llvm::Value* resume) {
  const Scope& scope = scopes_[exit.scope];
  const llvm::BitVector& live = exit.state->live;
  // Side exits are cold, and not every function has its blocks placed by LLVM.
  exit.block->moveAfter(&ir_.function().back());
  ir_.SetInsertPoint(exit.block);
  ir_.SetCurrentDebugLocation(exit.location);
  for (const unsigned index : live.set_bits()) {
    if (function_.locals[index].role == mir::Local::Role::Accumulator) locals_.flush(index);
  }
  for (const unsigned index : unsaved.set_bits()) {
    if (live[index] && !scope.saved[index]) locals_.save(index);
    // A dead value would otherwise keep its register until here.
    if (!live[index] && scope.saved[index]) locals_.clear(index);
  }
  ir_.CreateStore(ir_.getInt32(exit.state->resume), resume);
  ir_.CreateBr(scope.join);
}

llvm::Value* SideExits::finish(const llvm::BitVector& unsaved) {
  llvm::Value* resume = ir_.local(ir_.getInt32Ty());
  const Scope leaving{.join = ir_.block("leave"), .saved = llvm::BitVector(unsaved.size())};
  scopes_.front().endExit = exits_.size();
  for (Scope& scope : scopes_)
    fillJoin(scope, &scope == &scopes_.front() ? leaving : scopes_[scope.parent], unsaved);
  for (const Exit& exit : exits_) fillExit(exit, unsaved, resume);
  leaving.join->moveAfter(&ir_.function().back());
  ir_.SetInsertPoint(leaving.join);
  return ir_.CreateLoad(ir_.getInt32Ty(), resume);
}

}  // namespace imp::codegen
