#include "codegen/lowering/emitter.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/InlineAsm.h>
#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/Module.h>
#include <llvm/TargetParser/Triple.h>

#include "codegen/lowering/debug_info.h"

namespace imp::codegen {

using llvm::BasicBlock;
using llvm::Value;

llvm::Function* Callees::declare(const Unit& unit) {
  const std::string name = unit.name();
  if (llvm::Function* known = module_.getFunction(name)) return known;
  units_.push_back(unit);
  llvm::IRBuilder<> types(module_.getContext());
  llvm::Type* result = types.getInt32Ty();
  std::vector<llvm::Type*> parameters{types.getPtrTy(), types.getInt32Ty(), types.getPtrTy()};
  if (unit.isNative()) {
    parameters.assign(2 + compilation_.plan->headingOf(*unit.step).parameters.size(),
                      types.getInt64Ty());
    parameters[1] = types.getPtrTy();
    result = llvm::StructType::get(types.getInt64Ty(), types.getInt1Ty());
  }
  auto* function = llvm::Function::Create(llvm::FunctionType::get(result, parameters, false),
                                          llvm::Function::ExternalLinkage, name, module_);
  // Never `mustprogress` or `willreturn`: an IMP program need not end.
  function->setDoesNotThrow();
  function->addFnAttr(llvm::Attribute::NoInline);
  if (!unit.isNative()) return function;
  // `preserve_none` is only used on x86. With it, LLVM 19's optimising code generator for Arm
  // produced wrong values and crashes.
  if (llvm::Triple(module_.getTargetTriple()).isX86())
    function->setCallingConv(llvm::CallingConv::PreserveNone);
  if (compilation_.procedures.at(unit.step->label).isPure) function->addFnAttr(pureProcedure);
  return function;
}

llvm::GlobalVariable& declareSlots(llvm::Module& module, const Compilation& compilation) {
  auto* type = llvm::ArrayType::get(llvm::Type::getInt8Ty(module.getContext()),
                                    compilation.plan->labels.size() * sizeof(runtime::Value));
  auto& slots = *llvm::cast<llvm::GlobalVariable>(module.getOrInsertGlobal(slotsSymbol, type));
  slots.setAlignment(llvm::Align(alignof(runtime::Value)));
  slots.setDSOLocal(compilation.isLinkedTogether);
  return slots;
}

Emitter::Emitter(const Compilation& compilation, Callees& callees, DebugInfo& debugInfo,
                 const Unit& unit)
    : IRBuilder(callees.module().getContext()),
      compilation_(compilation),
      callees_(callees),
      debugInfo_(debugInfo),
      unit_(unit),
      function_(*callees.declare(unit)) {
  function_.getArg(0)->setName(unit.isNative() ? "depth" : "slots");
  if (!unit.isNative()) function_.getArg(1)->setName("resume");
  frame()->setName("frame");
  const Effort effort = compilation.effortOf(unit);
  if (effort == Effort::Least) function_.addFnAttr(llvm::Attribute::OptimizeNone);
  if (effort == Effort::Some) function_.addFnAttr(unlikelyCode);
  if (unit.isOptimised()) function_.addFnAttr(specialisedCode);
  if (unit.isNative()) function_.addFnAttr(nativeProcedure);
  SetInsertPoint(block("entry"));
  debugInfo_.begin(*this, unit);
}

void Emitter::locate(const Step& step) {
  position_ = step.position;
  debugInfo_.locate(*this, step);
}

void Emitter::noteAssigned(Slot slot) { debugInfo_.noteAssigned(*this, slot); }

void Emitter::SetInsertPoint(BasicBlock* block) {
  if (compilation_.options.level == 0 && block->empty() && block != &function_.back())
    block->moveAfter(&function_.back());
  IRBuilder::SetInsertPoint(block);
}

BasicBlock* Emitter::block(const llvm::Twine& name) {
  return BasicBlock::Create(getContext(), name, &function_);
}

void Emitter::continueIn(BasicBlock* block) {
  CreateBr(block);
  block->moveAfter(GetInsertBlock());
  SetInsertPoint(block);
}

llvm::BranchInst* Emitter::branch(Value* condition, BasicBlock* yes, BasicBlock* no,
                                  Likely likely) {
  llvm::MDBuilder weights(getContext());
  if (likely == Likely::Either) return CreateCondBr(condition, yes, no);
  return CreateCondBr(condition, yes, no,
                      likely == Likely::Yes ? weights.createLikelyBranchWeights()
                                            : weights.createUnlikelyBranchWeights());
}

llvm::BranchInst* Emitter::leaveIf(Value* condition, BasicBlock* target, Likely likely,
                                   const llvm::Twine& name) {
  BasicBlock* next = block(name);
  llvm::BranchInst* made = branch(condition, target, next, likely);
  SetInsertPoint(next);
  return made;
}

void Emitter::either(Value* condition, llvm::function_ref<void()> yes,
                     llvm::function_ref<void()> no, std::array<const char*, 3> names) {
  BasicBlock* otherwise = block(names[1]);
  BasicBlock* joined = block(names[2]);
  leaveIf(CreateNot(condition), otherwise, Likely::Either, names[0]);
  yes();
  CreateBr(joined);
  SetInsertPoint(otherwise);
  no();
  continueIn(joined);
}

Value* Emitter::choose(Value* condition, llvm::function_ref<Value*()> yes,
                       llvm::function_ref<Value*()> no, Likely likely) {
  BasicBlock* otherwise = block("no");
  BasicBlock* joined = block("chosen");
  BasicBlock* first = block("yes");
  branch(condition, first, otherwise, likely);
  SetInsertPoint(first);
  Value* ifYes = yes();
  first = GetInsertBlock();
  CreateBr(joined);
  SetInsertPoint(otherwise);
  Value* ifNo = no();
  otherwise = GetInsertBlock();
  continueIn(joined);
  llvm::PHINode* chosen = CreatePHI(ifYes->getType(), 2);
  chosen->addIncoming(ifYes, first);
  chosen->addIncoming(ifNo, otherwise);
  return chosen;
}

Value* Emitter::selectUnlikely(Value* condition, Value* seldom, Value* usually) {
  Value* chosen = CreateSelect(condition, seldom, usually);
  if (auto* select = llvm::dyn_cast<llvm::SelectInst>(chosen))
    select->setMetadata(llvm::LLVMContext::MD_prof,
                        llvm::MDBuilder(getContext()).createUnlikelyBranchWeights());
  return chosen;
}

llvm::AllocaInst* Emitter::local(llvm::Type* type, const llvm::Twine& name) {
  BasicBlock& entry = function_.getEntryBlock();
  return llvm::IRBuilder<>(&entry, entry.begin()).CreateAlloca(type, nullptr, name);
}

llvm::ConstantInt* Emitter::integer(Bound value, llvm::Type* type) {
  const llvm::APInt wide(
      128, {static_cast<std::uint64_t>(value), static_cast<std::uint64_t>(value >> 64)});
  return getInt(wide.trunc(type->getIntegerBitWidth()));
}

Value* Emitter::isOutside(Value* value, Range known, Range allowed) {
  llvm::Type* type = value->getType();
  const bool below = known.low < allowed.low;
  const bool above = known.high > allowed.high;
  if (below && above) {
    return CreateICmpUGT(CreateSub(value, integer(allowed.low, type)),
                         CreateSub(integer(allowed.high, type), integer(allowed.low, type)));
  }
  if (!below && !above) return getFalse();
  return compare(below ? Relation::Less : Relation::Greater, value,
                 integer(below ? allowed.low : allowed.high, type), !known.isNatural());
}

Value* Emitter::compare(Relation relation, Value* left, Value* right, bool isSigned) {
  using enum llvm::CmpInst::Predicate;
  constexpr std::array predicates{ICMP_EQ, ICMP_NE, ICMP_SLT, ICMP_SLE, ICMP_SGT, ICMP_SGE};
  const auto predicate = predicates[static_cast<std::size_t>(relation)];
  return CreateICmp(isSigned ? predicate : llvm::ICmpInst::getUnsignedPredicate(predicate), left,
                    right);
}

llvm::StringRef Emitter::nameOf(Slot slot) const {
  const llvm::StringRef label = plan().labels[slot];
  if (label.empty()) return "temporary";
  return label.front() == '-' || llvm::isDigit(label.front()) ? "constant" : label;
}

// Optimised code addresses the global directly, which saves a register. Other code uses its `slots`
// argument, so that the addresses are instructions with readable names.
Value* Emitter::slots() const {
  if (!unit_.isOptimised()) return function_.getArg(0);
  return &declareSlots(callees_.module(), compilation_);
}

Value* Emitter::field(Slot slot, std::size_t offset, const char* name) {
  const Home& home = plan().homes[slot];
  if (home.isReference())
    return CreateConstInBoundsGEP1_64(getInt8Ty(), address(slot), offset, nameOf(slot) + name);
  return CreateConstInBoundsGEP1_64(getInt8Ty(), home.inFrame ? frame() : slots(),
                                    (home.inFrame.value_or(slot) * sizeof(runtime::Value)) + offset,
                                    nameOf(slot) + name);
}

Value* Emitter::place(Slot slot) {
  const std::optional<std::uint32_t> inFrame = plan().homes[slot].inFrame;
  if (!inFrame) return field(slot, 0, ".addr");
  return CreateConstInBoundsGEP1_64(getInt8Ty(), frame(), *inFrame * sizeof(runtime::Value),
                                    nameOf(slot) + ".addr");
}

Value* Emitter::address(Slot slot) {
  return plan().homes[slot].isReference() ? withAliasInfo(CreateLoad(getPtrTy(), place(slot)))
                                          : place(slot);
}

Value* Emitter::loadElements(Slot array) {
  static_assert(offsetof(runtime::Elements, length) == offsetof(runtime::Value, word) &&
                offsetof(runtime::Elements, areValues) == offsetof(runtime::Value, isBig) &&
                sizeof(runtime::Elements) == sizeof(runtime::Value));
  return withAliasInfo(CreateLoad(getPtrTy(),
                                  field(array, offsetof(runtime::Elements, first), ".first"),
                                  nameOf(array) + ".elements"));
}

Value* Emitter::packedAddress(Slot array, Value* first, Value* index) {
  return CreateInBoundsGEP(getIntNTy(8 * plan().homes[array].packing.bytes()), first, index);
}

Value* Emitter::loadPacked(Slot array, Value* element) {
  const runtime::Packing& packing = plan().homes[array].packing;
  return CreateIntCast(withAliasInfo(CreateLoad(getIntNTy(8 * packing.bytes()), element), array),
                       getInt64Ty(), packing.low < 0);
}

void Emitter::storePacked(Slot array, Value* element, Value* word) {
  Value* packed = CreateTrunc(word, getIntNTy(8 * plan().homes[array].packing.bytes()));
  withAliasInfo(CreateStore(packed, element), array);
}

std::array<Value*, 2> Emitter::packingOf(Slot array) {
  const runtime::Packing& packing = plan().homes[array].packing;
  return {getInt64(packing.low), getInt64(packing.high)};
}

Value* Emitter::wordAddress(Slot slot) {
  return field(slot, offsetof(runtime::Value, word), ".addr");
}

Value* Emitter::loadWord(Slot slot) {
  return withAliasInfo(CreateLoad(getInt64Ty(), wordAddress(slot), nameOf(slot)));
}

void Emitter::replaceWord(Slot slot, Value* word) {
  withAliasInfo(CreateStore(word, wordAddress(slot)));
}

void Emitter::storeWord(Slot slot, Value* word) {
  replaceWord(slot, word);
  withAliasInfo(
      CreateStore(getInt64(0), field(slot, offsetof(runtime::Value, isBig), ".tag.addr")));
}

Value* Emitter::isAnyBig(const std::vector<Slot>& slots) {
  Value* any = nullptr;
  for (const Slot slot : slots) {
    Value* isBig = withAliasInfo(
        CreateLoad(getInt64Ty(), field(slot, offsetof(runtime::Value, isBig), ".tag.addr"),
                   nameOf(slot) + ".tag"));
    any = any ? CreateOr(any, isBig, "tags") : isBig;
  }
  return any ? CreateIsNotNull(any, "isBig") : getFalse();
}

Value* Emitter::loadWide(Slot slot, BasicBlock* tooBig) {
  const auto ofBig = [&] {
    Value* wide = local(getInt128Ty());
    Value* fits = callRuntimeForResult("imp_try_wide", {wide, address(slot)});
    if (tooBig) leaveIf(CreateIsNull(fits), tooBig, Likely::Either);
    return CreateLoad(getInt128Ty(), wide);
  };
  return choose(isAnyBig({slot}), ofBig, [&] { return CreateSExt(loadWord(slot), getInt128Ty()); });
}

void Emitter::storeWide(Slot slot, Value* wide) {
  callRuntime("imp_set_wide", {address(slot), CreateTrunc(wide, getInt64Ty()),
                               CreateTrunc(CreateLShr(wide, 64), getInt64Ty())});
}

// An array parameter may alias any array of its family. Its accesses get the family's type, and
// each other array gets a subtype of that.
llvm::Instruction* Emitter::withAliasInfo(llvm::Instruction* access, std::optional<Slot> array) {
  if (!unit_.isOptimised()) return access;
  llvm::MDBuilder make(getContext());
  const Home* home = array ? &plan().homes[*array] : nullptr;
  llvm::MDNode* kind = make.createTBAAScalarTypeNode(
      home ? "family " + std::to_string(home->family) : "slot", make.createTBAARoot("imp"));
  if (home && (!home->isReference() || home->isLocalArray))
    kind = make.createTBAAScalarTypeNode("element of " + std::to_string(*array), kind);
  access->setMetadata(llvm::LLVMContext::MD_tbaa, make.createTBAAStructTagNode(kind, kind, 0));
  return access;
}

Value* Emitter::inTransitions(std::size_t offset) {
  Value* transitions = callees_.module().getOrInsertGlobal(
      "imp_transitions", llvm::ArrayType::get(getInt8Ty(), sizeof(Transitions)));
  return CreateConstGEP1_64(getInt8Ty(), transitions, offset);
}

BasicBlock* Emitter::recording(ExitCause cause, BasicBlock* target) {
  if (!compilation_.options.transitions) return target;
  llvm::IRBuilder<> edge(block("recorded"));
  edge.CreateStore(getInt8(1), inTransitions(offsetof(Transitions, exitsTaken) +
                                             static_cast<std::size_t>(cause)));
  return edge.CreateBr(target)->getParent();
}

void Emitter::assertAnalysisHolds(Value* isWrong) {
  if (isWrong == getFalse()) return;
  BasicBlock* next = block("analysed");
  leaveIf(CreateNot(isWrong), next, Likely::Yes);
  callRuntime("imp_wrong_range", {getInt64(siteOf(position_))});
  CreateUnreachable();
  SetInsertPoint(next);
}

llvm::CallInst* Emitter::callExternal(const char* name, llvm::Type* result,
                                      llvm::ArrayRef<Value*> arguments) {
  llvm::SmallVector<llvm::Type*> parameters;
  for (const Value* argument : arguments) parameters.push_back(argument->getType());
  llvm::CallInst* made = CreateCall(callees_.module().getOrInsertFunction(
                                        name, llvm::FunctionType::get(result, parameters, false)),
                                    arguments);
  made->setDoesNotThrow();
  return made;
}

Value* Emitter::callRuntimeForResult(const char* name, llvm::ArrayRef<Value*> arguments) {
  return callExternal(name, getInt64Ty(), arguments);
}

llvm::CallInst* Emitter::callRuntime(const char* name, llvm::ArrayRef<Value*> arguments) {
  return callExternal(name, getVoidTy(), arguments);
}

void Emitter::stop(runtime::Cause cause, runtime::Site site) {
  callRuntime("imp_stop", {getInt64(static_cast<std::uint64_t>(cause)), getInt64(site)})
      ->setDoesNotReturn();
}

// If every instruction in a loop is known to return, LLVM may hoist a later division or exit above
// the loop. Unlike `llvm.sideeffect`, inline assembly is not assumed to return. This assembly
// touches none of the program's memory, so loads and stores are still free to move.
void Emitter::barrier() {
  llvm::CallInst* call = CreateCall(llvm::InlineAsm::get(
      llvm::FunctionType::get(getVoidTy(), false), "", "", /*hasSideEffects=*/true));
  call->setDoesNotThrow();
  call->setOnlyAccessesInaccessibleMemory();
}

void Emitter::putText(const std::string& text) {
  callRuntime("imp_put_text", {CreateGlobalString(text, "text"), getInt64(text.size())});
}

Value* Emitter::call(const Unit& unit, Value* resume, Value* newFrame) {
  return CreateCall(callees_.declare(unit),
                    {slots(), resume ? resume : getInt32(0), newFrame ? newFrame : frame()});
}

}  // namespace imp::codegen
