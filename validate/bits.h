// LLVM's integer instructions, on integers that are wrapped only when they are looked at.
#pragma once

#include <llvm/IR/Instructions.h>

#include <functional>

#include "validate/arithmetic/integers.h"

namespace imp::validate {

// Its bits are those of `value` modulo 2^width. The bounds of `value` hold unless it is poison.
struct Bits {
  Integer value;
  unsigned width;
  z3::expr isPoison;                         // Or undefined.
  std::optional<z3::expr> isSet = {};        // If the value is 0 or 1.
  std::optional<Integer> reciprocalOf = {};  // If it is (2^64 - 1) / this.
  unsigned lowZeros = 0;
};

// Something that has to be true, and the two sides of it if it is an equation.
struct Obligation {
  z3::expr holds;
  std::string what;
  std::optional<std::pair<z3::expr, z3::expr>> sides = {};  // The source's, and the IR's.
};

// The operations on one path.
class BitOperations {
 public:
  BitOperations(Integers& integers, const Conditions& path,
                std::function<void(const z3::expr&, const std::string&)> require)
      : z_(integers), path_(path), require_(std::move(require)) {}

  Bits of(const Integer& value, unsigned width) const { return {value, width, z_.truth(false)}; }
  Bits of(const z3::expr& isSet, const z3::expr& isPoison, unsigned width = 1) const;
  Bits poison(unsigned width) const { return {z_.constant(0), width, z_.truth(true)}; }

  // With `usesSolver`, the solver may find that no wrapping is needed, which keeps the bounds
  // tight.
  Integer asSigned(const Bits& a, bool usesSolver = true) {
    return wrapped(a, Bounds::ofSigned(a.width), usesSolver);
  }
  Integer asUnsigned(const Bits& a, bool usesSolver = true) {
    return wrapped(a, Bounds::ofUnsigned(a.width), usesSolver);
  }
  z3::expr isNotZero(const Bits& a);
  z3::expr holds(const Bits& a, const Integer& value);

  Bits binary(const llvm::BinaryOperator& instruction, const Bits& a, const Bits& b);
  Bits cast(const llvm::CastInst& instruction, const Bits& a);
  Bits compare(llvm::CmpInst::Predicate predicate, const Bits& a, const Bits& b);
  Bits select(const Bits& condition, const Bits& a, const Bits& b);
  Bits extreme(bool isGreatest, const Bits& a, const Bits& b);
  // The result, and whether it overflows.
  std::vector<Bits> checked(llvm::Instruction::BinaryOps op, const Bits& a, const Bits& b);
  Bits reciprocal(const Integer& divisor);

  // These use lemmas.h. The first gives nothing if no lemma is for this product.
  std::optional<Bits> highWordOfProduct(const Bits& a, const Bits& b);
  Bits floatingQuotient(const Bits& a, const Bits& b, unsigned precision, unsigned width);
  std::vector<Bits> divideTwoWords(const Bits& low, const Bits& high, const Bits& divisor);

 private:
  Integer wrapped(const Bits& a, const Bounds& range, bool usesSolver);
  Integer exact(llvm::Instruction::BinaryOps op, const Integer& a, const Integer& b);
  Bits arithmetic(const llvm::BinaryOperator& instruction, const Bits& a, const Bits& b);
  Bits division(llvm::Instruction::BinaryOps op, const Bits& a, const Bits& b);
  Bits shift(llvm::Instruction::BinaryOps op, const Bits& a, const Bits& b);
  Bits bitwise(llvm::Instruction::BinaryOps op, const Bits& a, const Bits& b);

  Integers& z_;
  const Conditions& path_;
  std::function<void(const z3::expr&, const std::string&)> require_;
};

[[noreturn]] void refuseInstruction(unsigned opcode);

}  // namespace imp::validate
