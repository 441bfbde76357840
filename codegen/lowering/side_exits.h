// Emits the side exits of one specialised function. Each exit must store the live variables back in
// their slots, and pass on the number of the step at which generic code resumes.
//
// Most exits of a loop store mostly the same variables. To share that code, the exits join in a
// tree that follows the nesting of the loops, and each join stores the variables that are live at
// most of the exits that lead to it:
//
//   exit: save t  ─┐
//   exit:         ─┴▶ inner loop: save j, sum  ─┐
//   exit:         ──────────────────────────────┴▶ outer loop: save i  ─▶ leave
//
// A single join for all exits would need a phi for each variable, with an operand for each exit.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

class SideExits {
 public:
  // The operations on the function's locals that an exit needs: storing a variable in its slot,
  // zeroing a dead variable, and adding an accumulator to its variable.
  class Locals {
   public:
    virtual ~Locals() = default;
    virtual void save(mir::Index variable) = 0;
    virtual void clear(mir::Index variable) = 0;
    virtual void flush(mir::Index accumulator) = 0;
  };

  SideExits(Emitter& emitter, const mir::Function& function, Locals& locals)
      : ir_(emitter), function_(function), locals_(locals) {}

  llvm::BasicBlock* add(const mir::FrameState& state);  // The block is filled in by `finish`.
  // Call these around the body of a loop or a block.
  void beginScope();
  void endScope();

  // Fills in every exit. `unsaved` has the variables whose slots may be out of date. Leaves the
  // emitter in the block where all exits meet, and returns the step at which generic code resumes.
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
    llvm::BitVector saved = {};  // The variables that this join and the outer joins store.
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
