// The one walk over steps on words. A step that cannot be done on words is not begun. A subclass
// says where the variables live, and so what it takes to leave for the general version.
#pragma once

#include "codegen/lowering/word_expression.h"

namespace imp::codegen {

class WordSteps {
 public:
  WordSteps(Emitter& emitter, Analysis analysis);
  WordSteps(const WordSteps&) = delete;
  WordSteps& operator=(const WordSteps&) = delete;
  virtual ~WordSteps() = default;

 protected:
  void lower(const Steps& steps);
  void lower(const Step& step);

  // Where the variables live.
  virtual unsigned widthOfVariable(Slot slot) const = 0;
  virtual llvm::Value* read(Slot slot) = 0;
  virtual void write(Slot slot, llvm::Value* value) = 0;
  virtual void describePlaces(const Step& step, hints::Mark& mark) const = 0;

  // Until the next step begins, giving up goes back to the start of this one.
  virtual void begin(const Step& step) = 0;
  virtual void giveUpIf(llvm::Value* condition) = 0;

  // The plain ways, on which a subclass may improve.
  virtual void assign(const Step& step);
  virtual void branch(const Step& step);
  virtual void repeat(const Step& step);
  virtual void beforeJumpTo(Label /*label*/) {}
  virtual void call(const Step& /*step*/) {
    llvm_unreachable("a group with calls has no word version");
  }
  virtual llvm::Value* reciprocalOf(Slot /*slot*/) { return nullptr; }
  virtual llvm::Value* elementsOf(Slot array) { return ir_.loadElements(array); }

  Emitter& ir_;
  const Analysis analysis_;
  WordExpressions expressions_;

 private:
  void block(const Step& step);
  void leave(Label label);
  void mark(const Step& step, bool isHead);

  std::shared_ptr<const hints::Loop> loop_;
  llvm::BasicBlock* afterLoop_ = nullptr;
  llvm::DenseMap<Label, llvm::BasicBlock*> destinations_;
};

}  // namespace imp::codegen
