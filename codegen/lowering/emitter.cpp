#include "codegen/lowering/emitter.h"

#include <llvm/IR/MDBuilder.h>
#include <llvm/IR/Module.h>

#include "codegen/lowering/debug_info.h"

namespace imp::codegen {

using llvm::BasicBlock;
using llvm::Value;

llvm::Function* Callees::declare(const Unit& unit) {
  const std::string name = unit.name();
  if (llvm::Function* known = module_.getFunction(name)) return known;
  units_.push_back(unit);
  llvm::IRBuilder<> types(module_.getContext());
  auto* function = llvm::cast<llvm::Function>(
      module_
          .getOrInsertFunction(name, types.getInt32Ty(), types.getPtrTy(), types.getInt32Ty(),
                               types.getPtrTy())
          .getCallee());
  // Never `mustprogress` or `willreturn`: an IMP program need not end.
  function->setDoesNotThrow();
  function->addFnAttr(llvm::Attribute::NoInline);
  return function;
}

Emitter::Emitter(const Compilation& compilation, Callees& callees, DebugInfo& debugInfo,
                 const Unit& unit)
    : IRBuilder(callees.module().getContext()),
      compilation_(compilation),
      callees_(callees),
      debugInfo_(debugInfo),
      function_(*callees.declare(unit)) {
  function_.getArg(0)->setName("slots");
  function_.getArg(1)->setName("resume");
  frame()->setName("frame");
  if (unit.isOnlyCalls() || compilation.options.level == 0) {
    function_.addFnAttr(llvm::Attribute::OptimizeNone);
  }
  if (unit.kind == Unit::Kind::Words) function_.addFnAttr("imp-words");
  SetInsertPoint(block("entry"));
  debugInfo_.begin(*this, unit);
}

void Emitter::locate(const Step& step) { debugInfo_.locate(*this, step); }
void Emitter::noteAssigned(Slot slot) { debugInfo_.noteAssigned(*this, slot); }

BasicBlock* Emitter::block(const char* name) {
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

llvm::BranchInst* Emitter::leaveIf(Value* condition, BasicBlock* target, Likely likely) {
  BasicBlock* next = block("next");
  llvm::BranchInst* made = branch(condition, target, next, likely);
  SetInsertPoint(next);
  return made;
}

void Emitter::either(Value* condition, llvm::function_ref<void()> yes,
                     llvm::function_ref<void()> no) {
  BasicBlock* otherwise = block("else");
  BasicBlock* joined = block("endif");
  leaveIf(CreateNot(condition), otherwise, Likely::Either);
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
                         integer(allowed.high - allowed.low, type));
  }
  if (below) return CreateICmpSLT(value, integer(allowed.low, type));
  return above ? CreateICmpSGT(value, integer(allowed.high, type)) : getFalse();
}

Value* Emitter::compare(Relation relation, Value* left, Value* right, bool isSigned) {
  using enum llvm::CmpInst::Predicate;
  constexpr std::array predicates{ICMP_EQ, ICMP_NE, ICMP_SLT, ICMP_SLE, ICMP_SGT, ICMP_SGE};
  const auto predicate = predicates[static_cast<std::size_t>(relation)];
  return CreateICmp(isSigned ? predicate : llvm::ICmpInst::getUnsignedPredicate(predicate), left,
                    right);
}

Value* Emitter::field(Slot slot, std::size_t offset) {
  const Home& home = plan().homes[slot];
  if (home.isReference()) return CreateConstInBoundsGEP1_64(getInt8Ty(), address(slot), offset);
  return CreateConstInBoundsGEP1_64(
      getInt8Ty(), home.inFrame ? frame() : function_.getArg(0),
      (home.inFrame.value_or(slot) * sizeof(runtime::Value)) + offset);
}

Value* Emitter::place(Slot slot) {
  const std::optional<std::uint32_t> inFrame = plan().homes[slot].inFrame;
  if (!inFrame) return field(slot, 0);
  return CreateConstInBoundsGEP1_64(getInt8Ty(), frame(), *inFrame * sizeof(runtime::Value));
}

Value* Emitter::address(Slot slot) {
  return plan().homes[slot].isReference() ? CreateLoad(getPtrTy(), place(slot)) : place(slot);
}

Value* Emitter::loadElements(Slot array) {
  static_assert(offsetof(runtime::Elements, length) == offsetof(runtime::Value, word) &&
                offsetof(runtime::Elements, areValues) == offsetof(runtime::Value, isBig) &&
                sizeof(runtime::Elements) == sizeof(runtime::Value));
  return CreateLoad(getPtrTy(), field(array, offsetof(runtime::Elements, first)));
}

Value* Emitter::wordAddress(Slot slot) { return field(slot, offsetof(runtime::Value, word)); }

Value* Emitter::loadWord(Slot slot) { return CreateLoad(getInt64Ty(), wordAddress(slot)); }

void Emitter::replaceWord(Slot slot, Value* word) { CreateStore(word, wordAddress(slot)); }

void Emitter::storeWord(Slot slot, Value* word) {
  replaceWord(slot, word);
  CreateStore(getInt64(0), field(slot, offsetof(runtime::Value, isBig)));
}

Value* Emitter::isAnyBig(const std::vector<Slot>& slots) {
  Value* any = nullptr;
  for (const Slot slot : slots) {
    Value* isBig = CreateLoad(getInt64Ty(), field(slot, offsetof(runtime::Value, isBig)));
    any = any ? CreateOr(any, isBig) : isBig;
  }
  return any ? CreateIsNotNull(any) : getFalse();
}

llvm::CallInst* Emitter::callRuntime(const char* name, llvm::Type* result,
                                     llvm::ArrayRef<Value*> arguments) {
  llvm::SmallVector<llvm::Type*> parameters;
  for (const Value* argument : arguments) parameters.push_back(argument->getType());
  llvm::CallInst* made = CreateCall(callees_.module().getOrInsertFunction(
                                        name, llvm::FunctionType::get(result, parameters, false)),
                                    arguments);
  made->setDoesNotThrow();
  return made;
}

Value* Emitter::ask(const char* name, llvm::ArrayRef<Value*> arguments) {
  return callRuntime(name, getInt64Ty(), arguments);
}

llvm::CallInst* Emitter::tell(const char* name, llvm::ArrayRef<Value*> arguments) {
  return callRuntime(name, getVoidTy(), arguments);
}

void Emitter::stop(runtime::Cause cause, runtime::Site site) {
  tell("imp_stop", {getInt64(static_cast<std::uint64_t>(cause)), getInt64(site)})
      ->setDoesNotReturn();
}

void Emitter::putText(const std::string& text) {
  tell("imp_put_text", {CreateGlobalString(text, "text"), getInt64(text.size())});
}

Value* Emitter::call(const Unit& unit, Value* resume, Value* newFrame) {
  return CreateCall(callees_.declare(unit), {function_.getArg(0), resume ? resume : getInt32(0),
                                             newFrame ? newFrame : frame()});
}

}  // namespace imp::codegen
