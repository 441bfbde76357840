// The bytecode of the stack machine, and the function that compiles a program to it:
//
//   x := y + 1   =>   load y; push 1; add; store x
//
// This is the plain code, which listings and traces show, and for which docs/machine.md gives the
// rules. Before it runs, the machine translates it to faster register code; see fusion.h.
#pragma once

#include "lang/program.h"

namespace imp::vm {

// The arithmetic and comparison opcodes are in the same order as `Operator` and `Relation`.
// clang-format off
enum class Opcode : std::uint8_t {
  Push, Load, Store, Pop,
  Negate, Add, Subtract, Multiply, Divide, Remainder, Power,
  Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual, Not, And, Or,
  Jump, JumpIf, JumpUnless, Count, Call, Return,
  New, Zeros, List, Get, Set, Length,
  Read, Print, Put, Text,
  Halt, Abort, Fail
};
// clang-format on

constexpr bool isJump(Opcode opcode) {
  return opcode >= Opcode::Jump && opcode <= Opcode::JumpUnless;
}

inline constexpr std::uint32_t none = UINT32_MAX;

struct Instruction {
  Opcode opcode;
  // Depending on the opcode, an index of a number, variable, text, routine or assertion, or the
  // target of a jump.
  std::uint32_t operand = none;
  std::uint32_t count = 0;  // The number of elements that `list` pops.
  Position position = {};

  // These facts are the same each time the instruction is reached, so the compiler records them and
  // the machine does not track them at run time.
  std::uint32_t height = 0;      // The height of the running call's operand stack.
  std::uint32_t scope = none;    // The innermost local variable.
  std::uint32_t handler = none;  // Where the `catch` of the innermost `try` starts.
  // The innermost `StrictJunction` whose right operand contains this instruction.
  std::uint32_t junction = none;
};

// A variable. The index of a global is its slot in the program's names. Each `newvar` and each
// parameter declares a new local.
struct Declaration {
  std::string name;
  bool isArray;
  std::uint32_t depth = none;  // For a local, how many others are in scope around it.
  std::uint32_t outer = none;  // The innermost of those other locals.

  bool isLocal() const { return depth != none; }
};

// An `and` or `or` that evaluates both operands. An error message says whether short-circuit logic
// would have avoided the error. That is the case if the error is in the right operand, and the left
// operand, which is still on the stack, has the deciding value.
struct StrictJunction {
  std::uint32_t leftOperand;  // The index of the left operand on the stack, from the bottom.
  bool decidingValue;
  std::uint32_t outer;
};

// The main program or a procedure. A routine's code extends from its entry to the next routine's
// entry.
struct Routine {
  std::string name, heading;
  std::uint32_t entry = 0;
  std::uint32_t parameters = 0, resultParameters = 0;
};

struct Bytecode {
  std::vector<Instruction> code;
  std::vector<Routine> routines;  // The main program is first.
  std::vector<Declaration> variables;
  std::uint32_t globals = 0;
  std::vector<Variable> declared;  // Globals that are set from the start.
  std::vector<mpz_class> numbers;
  std::vector<std::string> texts;
  std::vector<StrictJunction> junctions;
  std::vector<std::vector<std::uint32_t>> assertions;  // The variables that each `fail` shows.

  std::uint32_t localsAt(const Instruction& instruction) const {
    return instruction.scope == none ? 0 : variables[instruction.scope].depth + 1;
  }
};

// The code depends on --logic, and has `count` instructions only if there is a limit on iterations.
Bytecode compile(const Program& program, const Settings& settings);

}  // namespace imp::vm
