// The LLVM IR builder that all lowering uses. One `Emitter` writes the function of one `Unit`.
//
// It extends `llvm::IRBuilder` with structured control flow, with calls to the runtime and to other
// units, and with access to slots, whose layout is given in runtime/abi.h. For example,
// `storeWord(x, v)` finds the slot `x` in the global array or in the frame, stores the word `v`
// there, and clears the tag that marks a big value.
#pragma once

#include <llvm/IR/IRBuilder.h>

#include "codegen/lowering/unit.h"

namespace imp::codegen {

class DebugInfo;

// Declares units in a module, and lists them in the order in which they were first mentioned.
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

  // Attributes the code that follows to this step's source position.
  void locate(const Step& step);
  // Called after an assignment that may have made the variable big, for the debugger's sake.
  void noteAssigned(Slot slot);

  llvm::BasicBlock* block(const llvm::Twine& name);
  // At -O0, also moves a new block to the end of the function, so that people can read the blocks
  // in order.
  void SetInsertPoint(llvm::BasicBlock* block);
  void continueIn(llvm::BasicBlock* block);  // Jumps to the block, and continues there.
  llvm::BranchInst* branch(llvm::Value* condition, llvm::BasicBlock* yes, llvm::BasicBlock* no,
                           Likely likely = Likely::Either);
  // Branches to `target` if the condition holds, and otherwise continues in a new block.
  llvm::BranchInst* leaveIf(llvm::Value* condition, llvm::BasicBlock* target,
                            Likely likely = Likely::No, const llvm::Twine& name = "next");
  // An if-then-else. The callbacks emit its two arms.
  void either(llvm::Value* condition, llvm::function_ref<void()> yes, llvm::function_ref<void()> no,
              std::array<const char*, 3> names = {"if.then", "if.else", "if.end"});
  // An if-then-else that has a value. Only the chosen arm is evaluated.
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
  llvm::Value* place(Slot slot);    // The address of the slot itself.
  llvm::Value* address(Slot slot);  // Like `place`, but follows a reference to an array.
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
  // Loads the value as 128 bits, or branches to `tooBig` if it does not fit. `tooBig` may be null
  // if the value is known to fit.
  llvm::Value* loadWide(Slot slot, llvm::BasicBlock* tooBig = nullptr);
  void storeWide(Slot slot, llvm::Value* wide);
  // Attaches type-based alias metadata to a load or a store. It says that the access is to an
  // element of this array or, if no array is given, to a slot.
  llvm::Instruction* withAliasInfo(llvm::Instruction* access,
                                   std::optional<Slot> array = std::nullopt);

  // These call a function of runtime/abi.h: the first one that returns a word, and the second one
  // that returns nothing.
  llvm::Value* callRuntimeForResult(const char* name, llvm::ArrayRef<llvm::Value*> arguments);
  llvm::CallInst* callRuntime(const char* name, llvm::ArrayRef<llvm::Value*> arguments);
  void stop(runtime::Cause cause, runtime::Site site);
  // These two fill in `Transitions` for the fuzzer. `inTransitions` returns the address of a field.
  // `recording` returns a block that records the cause and jumps to `target`, or just `target` if
  // no record is wanted.
  llvm::Value* inTransitions(std::size_t offset);
  llvm::BasicBlock* recording(ExitCause cause, llvm::BasicBlock* target);
  // For --check-ranges: aborts the run if `isWrong` holds.
  void assertAnalysisHolds(llvm::Value* isWrong);
  // Goes at the head of a loop that may not terminate, so that LLVM hoists nothing that can trap
  // above the loop.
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
