#include "validate/attributes.h"

#include <llvm/IR/Instructions.h>

namespace imp::validate {

void checkAttributes(const llvm::Module& module) {
  using llvm::Attribute;
  const auto check = [&](const llvm::AttributeList& attributes, const llvm::Function& function) {
    for (const llvm::AttributeSet& set : attributes) {
      for (const Attribute& each : set) {
        if (each.isStringAttribute()) continue;
        const Attribute::AttrKind kind = each.getKindAsEnum();
        if (kind != Attribute::NoUnwind && kind != Attribute::NoInline &&
            kind != Attribute::OptimizeNone && kind != Attribute::UWTable &&
            (kind != Attribute::NoReturn || !function.getName().starts_with("imp_stop")))
          throw Unmodelled("the attribute `" + each.getAsString() + "` is not modelled");
      }
    }
  };
  for (const llvm::Function& function : module) {
    if (function.isIntrinsic()) continue;
    check(function.getAttributes(), function);
    // The runtime calls what it is given by C's convention.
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
