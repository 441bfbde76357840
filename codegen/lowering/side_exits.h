// The side exits of one specialised function. Each must put the live variables back in their slots.
// Most exits of a loop have most of them in common, so exits join in a tree that follows the
// nesting of the code, and each join saves what is common below it:
//
//   exit: save t  ─┐
//   exit:         ─┴▶ inner loop: save j, sum  ─┐
//   exit:         ──────────────────────────────┴▶ outer loop: save i  ─▶ leave
//
// One join for all would need a phi for each variable, with an operand for each exit.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

class SideExits {
 public:
  // What the exits need of the function's locals.
  class Locals {
   public:
    virtual ~Locals() = default;
    virtual void save(mir::Index variable) = 0;
    virtual void clear(mir::Index variable) = 0;
    virtual void flush(mir::Index accumulator) = 0;
  };

  SideExits(Emitter& emitter, const mir::Function& function, Locals& locals)
      : ir_(emitter), function_(function), locals_(locals) {}

  llvm::BasicBlock* add(const mir::FrameState& state);  // It is empty until `finish`.
  // Around a loop or a block.
  void beginScope();
  void endScope();

  // Fills in every exit. `unsaved` has the variables whose slots may be out of date. It goes on in
  // the block where all exits meet, and gives the step at which generic code is to resume.
  llvm::Value* finish(const llvm::BitVector& unsaved);

 private:
  struct Exit {
    llvm::BasicBlock* block;
    const mir::FrameState* state;
    llvm::DebugLoc location;
    std::size_t scope;
  };
  struct Scope {
    std::size_t parent = 0, firstExit = 0, endExit = 0;
    llvm::BasicBlock* join = nullptr;
    llvm::BitVector saved = {};  // By its join, and by those after it.
  };

  void fillJoin(Scope& scope, const Scope& outer, const llvm::BitVector& unsaved);
  void fillExit(const Exit& exit, const llvm::BitVector& unsaved, llvm::Value* resume);

  Emitter& ir_;
  const mir::Function& function_;
  Locals& locals_;
  std::vector<Exit> exits_;
  std::vector<Scope> scopes_{1};  // Each comes after its parent.
  std::size_t current_ = 0;
};

}  // namespace imp::codegen
