#include "validate/promises.h"

#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Instructions.h>

namespace imp::validate {

// Whether a function with this instruction may not be called `memory(none)`. Its own stack cells do
// not count, and `imp_try_power` writes only through its first argument.
static bool usesMemory(const llvm::Instruction& instruction, const Code& code) {
  const llvm::Value* address = llvm::getLoadStorePointerOperand(&instruction);
  const auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
  if (const llvm::Function* callee = call ? call->getCalledFunction() : nullptr) {
    if (code.isEntry(*callee, hints::Entry::Kind::Pure)) return false;
    if (callee->getName() == "imp_try_power") address = call->getArgOperand(0);
  }
  return address ? !llvm::isa<llvm::AllocaInst>(address) || instruction.isVolatile()
                 : instruction.mayReadOrWriteMemory();
}

void checkPromises(const llvm::Module& module, const Code& code) {
  using llvm::Attribute;
  const auto check = [&](const llvm::AttributeList& attributes, const llvm::Function& function) {
    for (const llvm::AttributeSet& set : attributes) {
      for (const Attribute& each : set) {
        if (each.isStringAttribute()) continue;
        const Attribute::AttrKind kind = each.getKindAsEnum();
        if (kind != Attribute::NoUnwind && kind != Attribute::NoInline &&
            kind != Attribute::OptimizeNone && kind != Attribute::UWTable &&
            (kind != Attribute::Memory || !code.isEntry(function, hints::Entry::Kind::Pure)) &&
            (kind != Attribute::NoReturn || function.getName() != "imp_stop"))
          throw Unmodelled("the attribute `" + each.getAsString() + "` is not modelled");
      }
    }
  };
  for (const llvm::Function& function : module) {
    if (function.isIntrinsic()) continue;
    check(function.getAttributes(), function);
    if (code.isEntry(function, hints::Entry::Kind::Pure) &&
        llvm::any_of(llvm::instructions(function),
                     [&](const llvm::Instruction& each) { return usesMemory(each, code); }))
      throw Unmodelled("`" + function.getName().str() +
                       "` has an effect, but is said to have none");
    for (const llvm::User* user : function.users()) {
      const auto* call = llvm::dyn_cast<llvm::CallInst>(user);
      if (!call) continue;
      check(call->getAttributes(), function);
      if (call->isTailCall() || call->getCallingConv() != llvm::CallingConv::C ||
          function.getCallingConv() != llvm::CallingConv::C)
        refuseInstruction(call->getOpcode());
    }
  }
}

}  // namespace imp::validate
