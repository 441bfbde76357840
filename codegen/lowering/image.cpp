#include "codegen/lowering/image.h"

#include <llvm/IR/Module.h>

#include "codegen/lowering/emitter.h"

namespace imp::codegen {
namespace {

runtime::Rounding roundingOf(Division division) {
  if (division == Division::Truncate) return runtime::Rounding::Truncate;
  return division == Division::Floor ? runtime::Rounding::Floor : runtime::Rounding::Euclid;
}

runtime::StateShown stateShownBy(ShowState show) {
  if (show == ShowState::Never) return runtime::StateShown::Never;
  return show == ShowState::Always ? runtime::StateShown::Always : runtime::StateShown::OnNormalEnd;
}

}  // namespace

void lowerMain(const Compilation& compilation, llvm::Function& entry) {
  const Plan& plan = *compilation.plan;
  llvm::Module& module = *entry.getParent();
  llvm::IRBuilder<> ir(module.getContext());
  const auto global = [&](const char* name, llvm::Constant* value) {
    auto* variable = new llvm::GlobalVariable(module, value->getType(), /*isConstant=*/true,
                                              llvm::GlobalValue::InternalLinkage, value, name);
    variable->setAlignment(llvm::Align(alignof(runtime::Value)));
    return variable;
  };
  const auto text = [&](const char* name, const std::string& bytes) {
    return global(name, llvm::ConstantDataArray::getString(module.getContext(), bytes));
  };
  const auto word = [&](auto value) { return ir.getInt64(static_cast<std::uint64_t>(value)); };

  llvm::Constant* null = llvm::ConstantPointerNull::get(ir.getPtrTy());
  std::map<std::string, llvm::Constant*> names;
  const auto nameOf = [&](const std::string& name) {
    llvm::Constant*& known = names[name];
    return known ? known : known = text("imp.name", name);
  };
  // `rowOf` gives the fields of one of the runtime's structures.
  const auto table = [&](const char* name, const auto& items,
                         const auto& rowOf) -> llvm::Constant* {
    std::vector<llvm::Constant*> rows;
    for (const auto& item : items) rows.push_back(llvm::ConstantStruct::getAnon(rowOf(item)));
    if (rows.empty()) return null;
    return global(name, llvm::ConstantArray::get(
                            llvm::ArrayType::get(rows[0]->getType(), rows.size()), rows));
  };
  using Row = std::vector<llvm::Constant*>;
  const auto callSite = [&](const CallSite& call) {
    return Row{call.procedure ? nameOf(plan.procedureNames[*call.procedure]) : null,
               word(call.site), word(call.frame ? plan.homes[*call.frame].inFrame.value_or(0) : 0)};
  };
  const auto assertedVariable = [&](const AssertedVariable& variable) {
    const Home& home = plan.homes[variable.slot];
    return Row{nameOf(variable.name), word(home.isArray), word(home.inFrame.has_value()),
               word(home.inFrame.value_or(variable.slot)), word(variable.flag.value_or(0))};
  };

  std::string labels;
  for (Slot slot = 0; slot < plan.labels.size(); ++slot) {
    labels += (plan.homes[slot].isArray ? "[" : "") + plan.labels[slot] + '\0';
  }
  llvm::GlobalVariable& slots = declareSlots(module, compilation);
  slots.setInitializer(llvm::Constant::getNullValue(slots.getValueType()));
  const auto& [semantics, limits, showState, variations] = plan.settings;
  llvm::Constant* image = llvm::ConstantStruct::getAnon({
      &entry,
      &slots,
      text("imp.labels", labels),
      text("imp.source", plan.sourceName),
      word(plan.labels.size()),
      word(plan.freeCount),
      word(plan.needless),
      word(limits.maxBits),
      word(limits.maxIterations.value_or(0)),
      word(roundingOf(semantics.division)),
      word(semantics.zeroDivision == ZeroDivision::Trap),
      word(stateShownBy(showState)),
      word(limits.maxDepth),
      word(plan.largestFrame),
      word(plan.firstFlag),
      table("imp.inlined.calls", plan.inlinedCallSites, callSite),
      table("imp.calls", plan.calls, callSite),
      table("imp.asserted.variables", plan.assertedVariables, assertedVariable),
  });

  llvm::Type* integer = ir.getInt32Ty();
  auto* main = llvm::cast<llvm::Function>(
      module.getOrInsertFunction("main", integer, integer, ir.getPtrTy()).getCallee());
  main->addFnAttr(llvm::Attribute::NoInline);
  main->addFnAttr(llvm::Attribute::OptimizeNone);
  main->setDoesNotThrow();
  ir.SetInsertPoint(llvm::BasicBlock::Create(module.getContext(), "entry", main));
  ir.CreateRet(ir.CreateCall(
      module.getOrInsertFunction("imp_main", integer, ir.getPtrTy(), integer, ir.getPtrTy()),
      {global("imp.image", image), main->getArg(0), main->getArg(1)}));
}

}  // namespace imp::codegen
