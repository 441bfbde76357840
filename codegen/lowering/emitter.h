// An IR builder for one unit, which knows the layout of slots and how to call the runtime.
#pragma once

#include <llvm/IR/IRBuilder.h>

#include "codegen/lowering/unit.h"

namespace imp::codegen {

class DebugInfo;

// The units that a module mentions, in order.
class Callees {
 public:
  Callees(llvm::Module& module, const Compilation& compilation)
      : module_(module), compilation_(compilation) {}
  llvm::Function* declare(const Unit& unit);
  const std::vector<Unit>& units() const { return units_; }
  llvm::Module& module() const { return module_; }

 private:
  llvm::Module& module_;
  const Compilation& compilation_;
  std::vector<Unit> units_;
};

// The global that holds the slots. The module with `main` defines it.
llvm::GlobalVariable& declareSlots(llvm::Module& module, const Compilation& compilation);

enum class Likely : std::uint8_t { Either, Yes, No };

class Emitter : public llvm::IRBuilder<> {
 public:
  Emitter(const Compilation& compilation, Callees& callees, DebugInfo& debugInfo, const Unit& unit);

  const Compilation& compilation() const { return compilation_; }
  const Plan& plan() const { return *compilation_.plan; }
  const Settings& settings() const { return plan().settings; }
  const Unit& unit() const { return unit_; }
  llvm::Function& function() const { return function_; }

  // The code that follows is for this step.
  void locate(const Step& step);
  // The variable in this slot may have become big.
  void noteAssigned(Slot slot);

  llvm::BasicBlock* block(const llvm::Twine& name);
  // At -O0, which people read, blocks stand in the order in which they are begun.
  void SetInsertPoint(llvm::BasicBlock* block);
  void continueIn(llvm::BasicBlock* block);  // After a jump to it.
  llvm::BranchInst* branch(llvm::Value* condition, llvm::BasicBlock* yes, llvm::BasicBlock* no,
                           Likely likely = Likely::Either);
  // Goes on in a new block if the condition is false.
  llvm::BranchInst* leaveIf(llvm::Value* condition, llvm::BasicBlock* target,
                            Likely likely = Likely::No, const llvm::Twine& name = "next");
  void either(llvm::Value* condition, llvm::function_ref<void()> yes, llvm::function_ref<void()> no,
              std::array<const char*, 3> names = {"if.then", "if.else", "if.end"});
  // Evaluates one of two values, without evaluating the other.
  llvm::Value* choose(llvm::Value* condition, llvm::function_ref<llvm::Value*()> yes,
                      llvm::function_ref<llvm::Value*()> no, Likely likely = Likely::Either);
  llvm::Value* selectUnlikely(llvm::Value* condition, llvm::Value* seldom, llvm::Value* usually);
  llvm::AllocaInst* local(llvm::Type* type, const llvm::Twine& name = "");

  llvm::ConstantInt* integer(Bound value, llvm::Type* type);
  // Whether `value`, which is known to lie in `known`, lies outside `allowed`.
  llvm::Value* isOutside(llvm::Value* value, Range known, Range allowed);
  llvm::Value* compare(Relation relation, llvm::Value* left, llvm::Value* right,
                       bool isSigned = true);

  llvm::Value* slots() const;
  llvm::Value* frame() const { return function_.getArg(unit_.isNative() ? 1 : 2); }
  llvm::Value* place(Slot slot);    // The slot itself.
  llvm::Value* address(Slot slot);  // Of what it holds or refers to.
  llvm::Value* loadElements(Slot array);
  // The elements of an array that is still packed.
  llvm::Value* packedAddress(Slot array, llvm::Value* first, llvm::Value* index);
  llvm::Value* loadPacked(Slot array, llvm::Value* element);  // As a word.
  void storePacked(Slot array, llvm::Value* element, llvm::Value* word);
  std::array<llvm::Value*, 2> packingOf(Slot array);  // For the runtime.
  llvm::Value* wordAddress(Slot slot);
  llvm::Value* loadWord(Slot slot);
  void storeWord(Slot slot, llvm::Value* word);
  void replaceWord(Slot slot, llvm::Value* word);  // The slot holds a word already.
  llvm::Value* isAnyBig(const std::vector<Slot>& slots);
  // The value in 128 bits. If it does not fit, goes to `tooBig`, which is null where that cannot
  // be.
  llvm::Value* loadWide(Slot slot, llvm::BasicBlock* tooBig = nullptr);
  void storeWide(Slot slot, llvm::Value* wide);
  // Tells LLVM that the access is to elements of this array, or with none to a slot.
  llvm::Instruction* withAliasInfo(llvm::Instruction* access,
                                   std::optional<Slot> array = std::nullopt);

  // A function of runtime/abi.h. It returns a word, or nothing.
  llvm::Value* callRuntimeForResult(const char* name, llvm::ArrayRef<llvm::Value*> arguments);
  llvm::CallInst* callRuntime(const char* name, llvm::ArrayRef<llvm::Value*> arguments);
  void stop(runtime::Cause cause, runtime::Site site);
  // These two are for the fuzzer. The second gives the target; or, if `Transitions` are wanted, a
  // block that records the cause on the way there.
  llvm::Value* inTransitions(std::size_t offset);
  llvm::BasicBlock* recording(ExitCause cause, llvm::BasicBlock* target);
  // Under --check-ranges.
  void assertAnalysisHolds(llvm::Value* isWrong);
  // For the head of a loop that may not end. LLVM moves nothing that can trap above it.
  void barrier();
  void putText(const std::string& text);
  llvm::Function* declare(const Unit& unit) { return callees_.declare(unit); }
  llvm::Value* call(const Unit& unit, llvm::Value* resume = nullptr,
                    llvm::Value* newFrame = nullptr);

 private:
  llvm::CallInst* callExternal(const char* name, llvm::Type* result,
                               llvm::ArrayRef<llvm::Value*> arguments);
  llvm::Value* field(Slot slot, std::size_t offset, const char* name);
  llvm::StringRef nameOf(Slot slot) const;

  const Compilation& compilation_;
  Callees& callees_;
  DebugInfo& debugInfo_;
  Unit unit_;
  llvm::Function& function_;
  Position position_;
};

}  // namespace imp::codegen
