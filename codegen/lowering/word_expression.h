// Expressions on untagged integers of 32, 64 or 128 bits, as their ranges allow. Expressions are
// pure, so whatever cannot be done here is left to start again on general values: an overflow, and
// every trap.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

unsigned widthOf(Range range);
// Natural numbers have one more bit to use.
unsigned unsignedWidthOf(Range range);

class WordExpressions {
 public:
  struct Surroundings {
    std::function<llvm::Value*(Slot)> read;
    std::function<void(llvm::Value*)> giveUpIf;
    std::function<llvm::Value*(Slot)> elements;  // The address of the first.
    std::function<llvm::Value*(Slot)> reciprocal = [](Slot) { return nullptr; };
  };

  WordExpressions(Emitter& emitter, const Facts& facts, Surroundings surroundings)
      : ir_(emitter), facts_(facts), surroundings_(std::move(surroundings)) {}

  // The expression's range fits the width, signed or else unsigned.
  llvm::Value* integer(const Expr& expr, unsigned width);
  llvm::Value* word(const Expr& expr);  // Gives up if it is wider.
  llvm::Value* condition(const Expr& expr);
  void store(const Expr& update);
  llvm::Value* input();  // The next word of it.

  std::vector<const Expr*> inBounds;  // Elements whose indices need no test.

 private:
  llvm::Value* resized(llvm::Value* value, Range range, unsigned width);
  llvm::Value* asAnalysed(llvm::Value* value, Range range);
  llvm::Value* lowBits(const Expr& expr, unsigned width);
  llvm::Value* comparison(const Expr& expr);
  llvm::Value* operation(const Expr& expr, unsigned wanted);
  llvm::Value* placeOf(const Expr& element, llvm::Value* index);
  llvm::Value* power(const Expr& expr);
  llvm::Value* checkedOperation(const Expr& expr);
  llvm::Value* division(const Expr& expr, unsigned wanted);

  Emitter& ir_;
  const Facts& facts_;
  Surroundings surroundings_;
  bool inComparison_ = false;
  bool checksRanges_ = ir_.compilation().options.checksRanges;
};

}  // namespace imp::codegen
