// The semantics of LLVM's integer instructions. Bit-blasting does not cope with multiplication, so
// a machine integer is modelled as a mathematical integer that is congruent to it modulo 2^width.
// `add`, `sub` and `mul` preserve that congruence, and need no wrapping. The value is wrapped only
// when an instruction such as `icmp` or `sdiv` observes it as signed or unsigned. Each value also
// carries the condition under which it is poison.
#pragma once

#include <llvm/IR/Instructions.h>

#include <functional>

#include "validate/arithmetic/integers.h"

namespace imp::validate {

// A machine integer, whose bits are those of `value` modulo 2^width. The bounds of `value` hold
// unless it is poison.
struct Bits {
  Integer value;
  unsigned width;
  z3::expr isPoison;                         // `undef` counts as poison.
  std::optional<z3::expr> isSet = {};        // For a value that is 0 or 1, whether it is 1.
  std::optional<Integer> reciprocalOf = {};  // The d for which the value is (2^64 - 1) / d.
  // The number of low bits that are known to be zero.
  unsigned lowZeros = 0;
};

// A proof obligation, with its description for a message. An equation also keeps its two sides, so
// that a counterexample can show both.
struct Obligation {
  z3::expr holds;
  std::string what;
  std::optional<std::pair<z3::expr, z3::expr>> sides = {};  // The source's, and the IR's.
};

// The instructions, as executed under one path condition. Those that can have undefined behaviour
// pass their preconditions to `require`.
class BitOperations {
 public:
  BitOperations(Integers& integers, const Conditions& path,
                std::function<void(const z3::expr&, const std::string&)> require)
      : z_(integers), path_(path), require_(std::move(require)) {}

  Bits of(const Integer& value, unsigned width) const { return {value, width, z_.truth(false)}; }
  Bits of(const z3::expr& isSet, const z3::expr& isPoison, unsigned width = 1) const;
  Bits poison(unsigned width) const { return {z_.constant(0), width, z_.truth(true)}; }

  // With `usesSolver`, the solver is asked whether wrapping is needed at all, which keeps the
  // bounds tight.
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
  // An `llvm.*.with.overflow` intrinsic. Returns the result and the signed overflow flag.
  std::vector<Bits> checked(llvm::Instruction::BinaryOps op, const Bits& a, const Bits& b);
  Bits reciprocal(const Integer& divisor);

  // These three operations rely on the lemmas in arithmetic/lemmas.h. `highWordOfProduct` returns
  // nothing if no lemma applies to the product.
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
