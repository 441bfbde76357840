#include "validate/attributes.h"

#include <llvm/IR/Instructions.h>

#include "validate/bits.h"

namespace imp::validate {

// Whether the function is one of the runtime's functions that always stop the run. A function that
// the module defines is not the runtime's, whatever its name.
static bool neverReturns(const llvm::Function& function) {
  const llvm::StringRef name = function.getName();
  return function.isDeclaration() &&
         (name == "imp_stop" || name == "imp_stop_unset" || name == "imp_stop_assert");
}

void checkAttributes(const llvm::Module& module) {
  using llvm::Attribute;
  const auto check = [&](const llvm::AttributeList& attributes, const llvm::Function& function) {
    for (const llvm::AttributeSet& set : attributes) {
      for (const Attribute& each : set) {
        if (each.isStringAttribute()) continue;
        const Attribute::AttrKind kind = each.getKindAsEnum();
        if (kind != Attribute::NoUnwind && kind != Attribute::NoInline &&
            kind != Attribute::OptimizeNone && kind != Attribute::UWTable &&
            (kind != Attribute::NoReturn || !neverReturns(function)))
          throw Unmodelled("the attribute `" + each.getAsString() + "` is not modelled");
      }
    }
  };
  for (const llvm::Function& function : module) {
    if (function.isIntrinsic()) continue;
    check(function.getAttributes(), function);
    // The runtime calls a function pointer with the C calling convention.
    if (function.hasAddressTaken() && function.getCallingConv() != llvm::CallingConv::C)
      throw Unmodelled("a function is called by another convention than its own");
    for (const llvm::User* user : function.users()) {
      const auto* call = llvm::dyn_cast<llvm::CallInst>(user);
      if (!call) continue;
      check(call->getAttributes(), function);
      if (call->isTailCall() || call->getCallingConv() != function.getCallingConv() ||
          (function.isDeclaration() && function.getCallingConv() != llvm::CallingConv::C))
        refuseInstruction(call->getOpcode());
    }
  }
}

}  // namespace imp::validate
