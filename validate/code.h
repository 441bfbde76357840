// The facts about the whole LLVM module that every segment's proof needs: the layout of its slots,
// and the hints indexed by instruction. The layout is read from `imp.image`, the constant that the
// runtime itself reads (see `runtime::Image`), so the validator sees what a run would see.
#pragma once

#include <llvm/IR/Module.h>

#include "validate/source_machine.h"

namespace imp::validate {

struct Code {
  const Settings& settings;
  Layout layout;
  const llvm::Function* entry;
  const llvm::Value* slots;  // The global array of slots that is passed to the runtime.
  std::map<std::pair<const llvm::BasicBlock*, const llvm::Instruction*>,
           std::vector<const hints::CutPoint*>>
      cutPoints = {};
  // For each call of `imp_try`, the cut point at which a caught error resumes.
  std::map<const llvm::Instruction*, const hints::CutPoint*> handlers = {};
  std::map<const llvm::Instruction*, const Call*> calls = {};  // The calls of procedures.
  // The functions that those calls call.
  std::map<const llvm::Function*, hints::Entry> entries = {};
  // The frame offset of each entry of `runtime::Image::calls`.
  std::vector<std::uint64_t> frameOffsets = {};

  bool isEntry(const llvm::Function& function, hints::Entry::Kind kind) const {
    return entries.contains(&function) && entries.at(&function).kind == kind;
  }
  // The cut point that catches an error in the function, within the same call of a procedure; or
  // null.
  const hints::CutPoint* handlerOf(const llvm::Function& function) const;
};

// Throws `Unmodelled` unless the image has the given settings, on which the contracts of the
// runtime's functions depend.
Code codeOf(const llvm::Module& module, const Settings& settings, const hints::Hints& hints);

// Whether the value is a direct call of the function with this name.
bool isCallOf(const llvm::Value& value, llvm::StringRef name);
inline bool isTry(const llvm::Value& value) { return isCallOf(value, "imp_try"); }

}  // namespace imp::validate
