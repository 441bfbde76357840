// What is known about the values of expressions, given the ranges of the variables.
#pragma once

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/STLFunctionalExtras.h>

#include "codegen/analysis/range.h"
#include "codegen/plan/plan.h"

namespace imp::codegen {

// On words, an operation that is `checked` gives up on a result that it cannot hold, and every
// division gives up on a zero divisor. The ranges then describe the runs that have not given up. On
// two words, a value with no bound is within 128 bits.
enum class Arithmetic : std::uint8_t { Exact, Words, TwoWords };

struct Fact {
  Range range;
  bool checked = false;
  bool wraps = false;  // Only its low bits are used, so it may have any size.
};

struct Known {
  Range range;
  std::optional<Slot> atMost = {};  // A variable that this one does not exceed.
};

class Facts {
 public:
  Facts(const Plan& plan, Arithmetic arithmetic) : plan_(plan), arithmetic_(arithmetic) {}

  using Lookup = llvm::function_ref<Known(Slot)>;
  // Replaces what is known about the expression and its parts.
  void evaluate(const Expr& expr, Lookup variable, Arithmetic arithmetic);
  void evaluate(const Expr& expr, Lookup variable) { evaluate(expr, variable, arithmetic_); }

  const Fact& operator[](const Expr& expr) const { return facts_.at(&expr); }
  Range rangeOf(const Expr* expr) const { return (*this)[*expr].range; }
  Arithmetic arithmetic() const { return arithmetic_; }

 private:
  // What may be wider than a word, in a version on words.
  enum class Room : std::uint8_t { Word, Signed, Unsigned };

  Range visit(const Expr& expr, Lookup variable, Room room);
  Room roomOfDividend(const Expr& division) const;
  Range exactRange(const Expr& expr, Range left, Range right) const;
  Range relatedRange(const Expr& expr, Lookup variable) const;
  Fact onWords(const Expr& expr, Range exact, Room room) const;
  Fact onTwoWords(const Expr& expr, Range exact, Room room) const;
  std::pair<Range, std::uint64_t> unwrapped(const Expr& expr) const;
  void wrap(const Expr& expr);
  void takeLowBits(const Expr& remainder);

  const Plan& plan_;
  Arithmetic arithmetic_, current_ = Arithmetic::Exact;
  llvm::DenseMap<const Expr*, Fact> facts_;
};

inline bool isSquare(const Expr& expr) {
  return expr.op == Op::Multiply && expr.left->op == Op::Variable &&
         expr.right->isVariable(expr.left->slot);
}

// Every value of a word version is on the same side of it.
inline bool isBeyondTwoWords(const Expr& expr) {
  return expr.op == Op::Constant && mpz_sizeinbase(expr.constant->get_mpz_t(), 2) > 128;
}

// A product by a small constant is checked by comparing the other operand with a limit, and then
// costs one `lea` or shift. The limit leaves room to add to the product without a check.
struct Scaling {
  const Expr* operand;
  Bound factor;
  unsigned width;
  Range allowed() const {
    return {-(Bound{3} << (width - 3)) / factor, (Bound{3} << (width - 3)) / factor};
  }
};
std::optional<Scaling> asScaling(const Expr& expr, unsigned width);

}  // namespace imp::codegen
