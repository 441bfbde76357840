// The translation of stack code to the register code that the machine really runs, called fused
// code.
//
// The height of the stack at each instruction is known statically, so each stack position can be a
// register, as can each variable and each constant. A `load` or `push` then needs no instruction. A
// `store` or a conditional jump merges with the instruction that computes its operand:
//
//   load y; push 1; add; store x      =>   x ← Add y, 1
//   load i; load n; lt; jumpif 3      =>   JumpLess 3, i, n
//
// Registers are numbered statically, so each procedure has a single frame. A call that may be
// recursive saves the caller's registers on the machine's call stack, and the return restores them.
#pragma once

#include "vm/bytecode.h"

namespace imp::vm {

using Register = std::uint32_t;

// Unless a comment says otherwise, an operation sets the register `a` from `b` and `c`. The list is
// a macro because the dispatch loop needs a table in the same order.
// clang-format off
#define IMP_VM_OPERATIONS(X)                                                                       \
  X(Move) X(Negate) X(Add) X(Subtract) X(Multiply) X(Divide) X(Remainder)                          \
  X(NaturalSubtract) /* Under a --subtraction that has no negative results. */                     \
  X(ShiftRight)      /* A division by 2^d. */                                                      \
  X(Mask)            /* A remainder by a power of 2. */                                            \
  X(Equal) X(NotEqual) X(Less) X(LessEqual) X(And) X(Or)                                           \
  X(Jump)            /* The jumps go to the operation `a`. */                                      \
  X(JumpEqual) X(JumpNotEqual) X(JumpLess) X(JumpLessEqual)                                        \
  X(Get) X(Length)   /* The array is `b`. */                                                       \
  X(Set)             /* b[c] ← a */                                                                \
  X(Call)            /* `b` is the index of its site. */                                           \
  X(Return)          /* With the result `b`. */                                                    \
  X(CheckSet)        /* Stops if `b` was never set. */                                             \
  X(Count) X(Pause)                                                                                \
  X(General)         /* Does what its plain instruction does, with no fast path. */
// clang-format on

#define IMP_VM_ENUMERATOR(name) name,
enum class Op : std::uint8_t { IMP_VM_OPERATIONS(IMP_VM_ENUMERATOR) };
#undef IMP_VM_ENUMERATOR

struct Fused {
  Op op;
  std::uint8_t d = 0;
  std::uint32_t a = 0, b = 0, c = 0;
};

struct CallSite {
  std::uint32_t entry;
  Register firstParameter;
  std::vector<Register> arguments;
  Register firstSaved;
  std::uint32_t saved;  // The number of registers to save, starting at `firstSaved`.
};

// The registers are the globals, the numbers, a 0, the `res` values of the last return, and then a
// frame for each routine: its locals in scope, and its stack straight above them.
struct FusedCode {
  std::vector<Fused> code;
  std::vector<CallSite> sites;
  std::vector<std::uint32_t> origins;  // By operation: its plain instruction.
  std::vector<std::uint32_t> starts;   // By plain instruction: its first operation.
  std::vector<Register> frames;        // By plain instruction: where its routine's frame starts.
  Register firstNumber = 0, registers = 0;
};

// With `SingleSteps`, which a trace uses, no instructions are merged, and a `Pause` comes before
// each plain instruction.
enum class Pace : std::uint8_t { Full, SingleSteps };

FusedCode fuse(const Bytecode& bytecode, const Settings& settings, Pace pace);

}  // namespace imp::vm
