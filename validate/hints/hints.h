// What the compiler tells the validator about the IR that it has made. None of it is trusted, and
// none of it changes the IR.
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

// Hints are partly written in IMP, on slots. An array stands for its length. Arithmetic at
// `nowhere` is that of plain integers, whatever the options and the number limit.
inline constexpr std::uint32_t firstSlotVariable = 1U << 30;
inline constexpr Position nowhere{UINT32_MAX, UINT32_MAX};

// A place in the source. Commands are numbered from 0, each before its parts: the main program,
// each procedure with a `return 0` after it, each inlined copy of one likewise, and then the
// shortcuts.
struct Origin {
  enum class Phase : std::uint8_t {
    Start,     // Of a command that is no loop.
    Head,      // Where a loop comes back to.
    Test,      // Before a loop's condition.
    Catch,     // Of a `try` whose body has stopped.
    Returned,  // From the inlined body that starts with this command.
  };
  std::uint32_t command;
  Phase phase;
};

struct Interval {
  std::optional<__int128_t> low, high;
  bool operator==(const Interval&) const = default;
};

struct Claim {
  Interval range;
  Interval inductionStep;  // Since the head of the innermost loop; or at a head, in each iteration
                           // so far.
  std::map<Slot, __int128_t> atMost;  // It does not exceed any of these plus its offset.
};
using Claims = std::map<Slot, Claim>;

struct Loop {
  std::shared_ptr<const Loop> outer;  // In the same function.
  Origin head;
  Claims onEntry, atHead;
  std::optional<__int128_t> maxTripCount;
};

struct Register {
  const llvm::Value* cell;  // It holds the low bits of the variable.
  bool isOnlyCopy;          // Otherwise the slot holds it too.
  // If there is one, it has the gain since the entry to the innermost loop. The value at that time
  // is in `cell`, or with no cell in the slot.
  const llvm::Value* accumulator = nullptr;
  Interval range = {};  // Wherever the function holds it.
};

// A place in the IR that stands for a place in the source; also called a mark. A variable is in its
// slot, unless it is said to be elsewhere.
struct CutPoint {
  const llvm::BasicBlock* block;
  const llvm::Instruction* after;  // Null at the start of the block.
  Origin origin;
  bool isUnreachable = false;
  bool coversBranches = false;  // The next cut point is after the whole `if`.
  bool followsTry = false;      // It is where the call of `imp_try`, `after`, has given -1.
  Claims claims = {};
  std::shared_ptr<const Loop> loop = {};  // The innermost.
  std::map<Slot, Register> registers = {};
  std::set<Slot> wordSlots = {};  // Slots that are marked as words, whether or not they are live.
  std::map<Slot, const llvm::Value*> reciprocals = {};
  std::map<Slot, const llvm::Value*> elements = {};  // A cell with each array's address.
  std::vector<BoolPtr> conditions = {};              // Each holds if its variables matter.
  // Values that are the low word of a variable. An argument of the function is its only copy.
  std::map<Slot, const llvm::Value*> ssaValues = {};
};

// A function that runs a whole procedure. validate/ir_calls.cpp has the contract of each kind.
struct Entry {
  enum class Kind : std::uint8_t { Generic, Specialised };
  Kind kind;
  std::set<Slot> words = {};  // The globals that have to be words, and stay so.
};

// What runs in front of a loop, and does all but the last of `count` iterations.
struct Shortcut {
  std::uint32_t loop;
  CommandPtr command;
  Slot count;
};

// A call that has been replaced by a copy of its procedure's body.
struct InlinedCall {
  std::uint32_t command;  // That makes the call.
  const Call* call;
  std::uint32_t body;  // The number of the copy.
  // A parameter may have the slot of the variable that it is given, if both stay as they are.
  std::vector<Slot> parameters;
  Slot result;
};

struct Hints {
  std::deque<CutPoint> cutPoints = {};        // Those at one place are in order.
  std::map<std::uint32_t, Slot> locals = {};  // By the number of the `newvar`.
  Slot iterations = 0;                        // The count for --max-iterations.
  std::vector<Shortcut> closedForms = {};
  std::map<Slot, Interval> elements = {};      // What an array can hold before it is tagged.
  std::vector<InlinedCall> inlinedCalls = {};  // In the order of their bodies' numbers.
  // Where an operand waits while a later one makes an inlined call, by the number of its command
  // and its `Arith` or `Bool`. A truth value is 1 or 0.
  std::map<std::pair<std::uint32_t, const void*>, Slot> operands = {};

  // The slots in the frame of the main program and of each procedure, by their places there: the
  // depth that is left, the result, the parameters and then any others.
  std::vector<std::vector<Slot>> frames = {};
  Slot firstScratch = 0, scratchCount = 0;  // Any call may overwrite these.
  std::map<const llvm::Function*, Entry> entries = {};
  std::map<const llvm::Instruction*, const Call*> calls = {};
};

}  // namespace imp::hints
