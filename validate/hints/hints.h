// The hints that the compiler passes to the validator about the IR that it has generated. They say
// which place in the IR corresponds to which place in the source, where each variable is held
// there, and which facts the code relies on. For example, at the head of a specialised loop:
//
//   this block is the head of command 3; `i` is in this alloca; 0 <= i <= n; each iteration adds 1
//
// The validator proves each hint that it uses, so a wrong hint can make a proof fail but cannot
// make wrong code pass. Collecting the hints does not change the IR.
//
// A slot is a variable's place in memory, and its number also identifies the variable. A cell is an
// `alloca`, which LLVM later promotes to a register.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <vector>

#include "lang/syntax.h"

namespace llvm {
class BasicBlock;
class Function;
class Instruction;
class Value;
}  // namespace llvm

namespace imp::hints {

using Slot = std::uint32_t;

// Some hints are IMP phrases whose variables are slots: `firstSlotVariable + s` stands for slot s,
// and an array's slot stands for its length. An operation whose position is `nowhere` is plain
// integer arithmetic, to which neither the language options nor the number limit apply.
inline constexpr std::uint32_t firstSlotVariable = 1U << 30;
inline constexpr Position nowhere{UINT32_MAX, UINT32_MAX};

// A place in the source. Commands are numbered from 0 in preorder: first the main program, then
// each procedure followed by a `return 0`, then each inlined copy of a procedure in the same way,
// and last the closed forms.
struct Origin {
  enum class Phase : std::uint8_t {
    Start,     // Before a command that is not a loop.
    Head,      // At the target of a loop's back edge.
    Test,      // Before a loop's condition.
    Catch,     // Before the handler of a `try`, after its body has raised an error.
    Returned,  // After the inlined body that starts with this command.
  };
  std::uint32_t command;
  Phase phase;
};

struct Interval {
  std::optional<__int128_t> low, high;
  bool operator==(const Interval&) const = default;
};

// What the compiler relies on about one variable.
struct Claim {
  Interval range;
  // Bounds the variable's change. At a loop's head this is the change per iteration, so after k
  // iterations the total change lies in k times the interval. Elsewhere it is the change since the
  // last visit to the head of the innermost loop.
  Interval inductionStep;
  // Each entry (y, c) claims that the variable is at most y + c.
  std::map<Slot, __int128_t> atMost;
};
using Claims = std::map<Slot, Claim>;

struct Loop {
  std::shared_ptr<const Loop> outer;  // The enclosing loop in the same function, if any.
  Origin head;
  Claims onEntry, atHead;
  std::optional<__int128_t> maxTripCount;
};

struct Register {
  const llvm::Value* cell;  // Holds the low bits of the variable.
  bool isOnlyCopy;          // If false, the slot is up to date too.
  // If not null, a cell with the variable's change since the innermost loop was entered. The value
  // on entry is then in `cell`, or in the slot if `cell` is null.
  const llvm::Value* accumulator = nullptr;
  Interval range = {};  // Holds wherever the variable is in this register.
};

// A place in the IR, the place in the source that corresponds to it, and the invariant that holds
// there. A variable is in its slot, unless a field below says that it is elsewhere.
struct CutPoint {
  const llvm::BasicBlock* block;
  const llvm::Instruction* after;  // Null at the start of the block.
  Origin origin;
  bool isUnreachable = false;
  bool coversBranches = false;  // The next cut point is after the whole `if`.
  // This is where `after`, a call of `imp_try`, has returned -1 for a caught error.
  bool followsTry = false;
  Claims claims = {};
  std::shared_ptr<const Loop> loop = {};  // The innermost enclosing loop.
  std::map<Slot, Register> registers = {};
  // Slots whose tags say that they hold words, even if their variables are dead.
  std::set<Slot> wordSlots = {};
  // For a divisor d, the value that holds (2^64 - 1) / d.
  std::map<Slot, const llvm::Value*> reciprocals = {};
  std::map<Slot, const llvm::Value*> elements = {};  // A cell with each array's address.
  // Further invariants. Each must hold unless one of its variables is dead.
  std::vector<BoolPtr> conditions = {};
  // SSA values that hold the low word of a variable. If the value is an argument of the function,
  // the slot does not hold the variable.
  std::map<Slot, const llvm::Value*> ssaValues = {};
};

// A function that runs a whole procedure. validate/ir_calls.cpp gives the calling contract of each
// kind.
struct Entry {
  enum class Kind : std::uint8_t { Generic, Specialised };
  Kind kind;
  std::set<Slot> words = {};  // The globals that must be words on entry, and stay words.
};

// A closed form of a loop: a command that runs before the loop, and has the effect of all but the
// last of `count` iterations.
struct ClosedForm {
  std::uint32_t loop;
  CommandPtr command;
  Slot count;
};

// A call that has been replaced by a copy of its procedure's body.
struct InlinedCall {
  std::uint32_t command;  // The number of the command that makes the call.
  const Call* call;
  std::uint32_t body;  // The number of the copy.
  // A parameter may share the slot of its argument, if neither of them changes during the call.
  std::vector<Slot> parameters;
  Slot result;
};

struct Hints {
  // Cut points at the same place are in the order of execution.
  std::deque<CutPoint> cutPoints = {};
  // The slot of each local, by the number of its `newvar`.
  std::map<std::uint32_t, Slot> locals = {};
  Slot iterations = 0;  // The count for --max-iterations.
  std::vector<ClosedForm> closedForms = {};
  // For each array, the range of the elements that it can hold while it is packed.
  std::map<Slot, Interval> elements = {};
  std::vector<InlinedCall> inlinedCalls = {};  // In the order of their bodies' numbers.
  // The slot in which an operand is saved while a later operand makes an inlined call. The key is
  // the number of the command and the operand's `Arith` or `Bool`. A truth value is saved as 1 or
  // 0.
  std::map<std::pair<std::uint32_t, const void*>, Slot> operands = {};

  // The slots in the frame of the main program and of each procedure, in order: the remaining call
  // depth, the result, the parameters and then any others.
  std::vector<std::vector<Slot>> frames = {};
  Slot firstScratch = 0, scratchCount = 0;  // Any call may overwrite these.
  std::map<const llvm::Function*, Entry> entries = {};
  std::map<const llvm::Instruction*, const Call*> calls = {};
};

}  // namespace imp::hints
