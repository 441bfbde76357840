// DWARF for `imp build -g`, and the places that a listing shows. Otherwise it has no effect.
#pragma once

#include <llvm/IR/DIBuilder.h>

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

class DebugInfo {
 public:
  DebugInfo(const Compilation& compilation, llvm::Module& module);

  void begin(Emitter& ir, const Unit& unit);
  void locate(Emitter& ir, const Step& step);
  void noteAssigned(Emitter& ir, Slot slot) const;
  void finish();

 private:
  llvm::DIType* describeValue();
  llvm::DIType* describeArray(const runtime::Packing& packing);
  std::string nameOf(const Unit& unit) const;
  void declare(Slot slot, llvm::DILocalScope* scope, Position position, unsigned parameter = 0);
  llvm::DILocalScope* scopeOf(std::uint32_t index);

  const Plan& plan_;
  bool isWritten_ = false;       // And not only kept for a listing.
  bool showsVariables_ = false;  // Optimised code keeps them in registers, or not at all.
  std::optional<llvm::DIBuilder> builder_;
  llvm::DIFile* file_ = nullptr;
  llvm::DIType* valueType_ = nullptr;
  std::vector<Slot> parameters_;  // Of the current function, if it is a procedure.
  llvm::AllocaInst* slots_ = nullptr;
  llvm::AllocaInst* frame_ = nullptr;
  llvm::DenseMap<std::uint32_t, llvm::DILocalScope*> scopes_;
};

}  // namespace imp::codegen
