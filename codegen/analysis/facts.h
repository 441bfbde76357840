// What is known about the values of expressions, given the ranges of the variables.
#pragma once

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/STLFunctionalExtras.h>

#include "codegen/analysis/range.h"
#include "codegen/plan/plan.h"

namespace imp::codegen {

// On words, an operation that is `checked` gives up on a result that it cannot hold, and every
// division gives up on a zero divisor. The ranges then describe the runs that have not given up.
enum class Arithmetic : std::uint8_t { Exact, Words };

struct Fact {
  Range range;
  bool checked = false;
};

class Facts {
 public:
  Facts(const Settings& settings, Arithmetic arithmetic)
      : settings_(settings), arithmetic_(arithmetic) {}

  using Lookup = llvm::function_ref<Range(Slot)>;
  // Replaces what is known about the expression and its parts.
  void evaluate(const Expr& expr, Lookup variable) { evaluate(expr, variable, false); }

  const Fact& operator[](const Expr& expr) const { return facts_.at(&expr); }
  Range rangeOf(const Expr* expr) const { return (*this)[*expr].range; }

  // Every value that a variable can hold.
  Range anyValue() const { return arithmetic_ == Arithmetic::Words ? Range::word() : Range{}; }
  Division division() const { return settings_.semantics.division; }

 private:
  Range evaluate(const Expr& expr, Lookup variable, bool mayBeWide);
  Range exactRange(const Expr& expr, Range left, Range right) const;
  Fact onWords(const Expr& expr, Range exact, bool mayBeWide) const;

  const Settings& settings_;
  Arithmetic arithmetic_;
  llvm::DenseMap<const Expr*, Fact> facts_;
};

inline bool isSquare(const Expr& expr) {
  return expr.op == Op::Multiply && expr.left->op == Op::Variable &&
         expr.right->isVariable(expr.left->slot);
}

// A product by a constant from 2 to 9 is checked by comparing the other operand with a limit, and
// then costs one `lea` or shift. The limit leaves room to add to the product without a check.
struct Scaling {
  const Expr* operand;
  Bound factor;
  Range allowed() const { return {-(Bound{3} << 61) / factor, (Bound{3} << 61) / factor}; }
};
std::optional<Scaling> asScaling(const Expr& expr);

}  // namespace imp::codegen
