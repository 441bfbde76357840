// The mid-level IR (MIR) of specialised code. Like WebAssembly, it has structured control flow,
// typed locals and expression trees:
//
//   i := add.i64?(i, 1)   state @5 {i, n}
//
// Every node stands for an exact integer, which its type holds. A node with `?` is a guard: if its
// result does not fit, the statement is abandoned, and generic code resumes as the statement's
// frame state says. No statement has an effect before its last guard, so it can start again.
// Nodes and statements are values: a pass copies a loop by assigning it.
#pragma once

#include <llvm/ADT/STLExtras.h>

#include <memory>

#include "codegen/mir/range.h"
#include "codegen/plan/liveness.h"

namespace imp::codegen::mir {

struct Type {
  unsigned bits;
  bool isSigned;

  bool operator==(const Type&) const = default;
  // A `Range` cannot express the ends of 128 bits, so there it has none.
  Range range() const;
  bool holds(Range values) const;
};
inline constexpr Type boolean{1, false}, i32{32, true}, i64{64, true}, u64{64, false};
inline constexpr Type i128{128, true}, u128{128, false};
// A boxed value, which stays in memory and has any size.
inline constexpr Type anyInteger{0, true};

// The narrowest type with at least so many bits that holds the range; signed if that will do.
Type typeFor(Range range, unsigned leastBits = 32);

inline constexpr Range lengths{0, runtime::longestArray};  // Of arrays.

using Index = std::uint32_t;  // Of a local. The first ones have the indices of the plan's `Region`.

enum class Op : std::uint8_t {
  Constant,
  Oversize,  // A constant that its type cannot hold, and so a guard that always fails.
  Read,      // Of a local. An array's local holds its length.
  Address,   // Of an array, to lend it to a procedure.
  Input,
  // These three give the value of their operand.
  Convert,  // To another type, which holds it.
  Within,   // A guard that it lies in `bounds`.
  NonZero,  // A guard.
  Negate,
  Add,
  Subtract,
  Multiply,
  Divide,  // By `method`. The result has the type of the divisor.
  Remainder,
  Power,
  Element,     // The operands are the index and the array.
  Wrap,        // Its operand modulo 2^bits, for use under `LowBits`.
  LowBits,     // The remainder by `bounds.high + 1`, a power of two.
  Reciprocal,  // (2^64 - 1) / max(x, 1), for the low word x of its operand.
  // The runtime evaluates `source`, in place. The operands are its parts that have no slot: boxed
  // words, and the elements of boxed arrays. Their guards all come before the runtime is called.
  Runtime,
  Box,    // A word, as the value of `source`.
  Unbox,  // A guard that a boxed value is a word.
  // Conditions.
  Compare,
  Not,
  And,
  Or,
  AndThen,  // These two short-circuit.
  OrElse,
  Chance,       // False now and then, for no reason.
  RuntimeTest,  // As `Runtime`, for a comparison.
};

// What keeps a result in its type, or an index in its array.
enum class Check : std::uint8_t {
  None,     // The ranges do.
  Exits,    // A test, with a side exit.
  Hoisted,  // A test in front of the loop.
  Asserts,  // The ranges should, and a test ends the run if they do not.
  Wraps,    // Nothing: the register holds only the low bits.
};

// How a division is done. `suits` has the preconditions, and lowering/division.cpp the proofs.
// clang-format off
enum class Method : std::uint8_t {
  Signed, Unsigned, Shift, Subtraction, DigitSum, RareDigitSum, Multiplier, Float, Double, Reciprocal,
  TwoByOne,                           // A dividend of two words, and a divisor of one.
  OneByOne, ByConstant, ByWord, Long  // Both operands have 128 bits.
};
// clang-format on

struct Node {
  Op op;
  Type type;
  std::vector<Node> operands = {};
  Check check = Check::None;
  const Expr* source = nullptr;
  Range exact = {};   // From the range analysis: every result that it would have with no check.
  Range bounds = {};  // Of a constant, its value. Of a remainder, its quotients.
  Index local = 0;
  Relation relation = Relation::Equal;
  Method method = Method::Signed;

  Range range() const;  // Of the results that pass its check.
  Range held() const { return meet(range(), type.range()); }
  bool isDivision() const { return op == Op::Divide || op == Op::Remainder; }
  bool isArithmetic() const { return op >= Op::Negate && op <= Op::Multiply; }
  bool isTransparent() const { return op >= Op::Convert && op <= Op::NonZero; }
  const Node& bare() const { return isTransparent() ? operands[0].bare() : *this; }
  const Node& left() const { return operands[0].bare(); }
  const Node& right() const { return operands[1].bare(); }
  bool reads(Index which) const { return op == Op::Read && local == which; }
};

// How to leave specialised code at one point.
struct FrameState {
  std::uint32_t resume;  // The step of the plan at which generic code carries on.
  // Each variable that may still be read is in its local, plus its accumulator if that is live too.
  llvm::BitVector live;
  // They hold here, and the ranges do not say so. Most are the same throughout a loop.
  std::vector<std::shared_ptr<const Node>> conditions = {};
};
inline constexpr std::uint32_t finished = 0;  // As `resume`: there is nothing left to do.
// Added to the number of a call that has been made, and has left its results in the frame.
inline constexpr std::uint32_t afterCall = 1U << 30;

// From the range analysis. The vectors go by the indices of the locals.
struct LoopFacts {
  std::vector<Range> entry;
  std::vector<Range> invariant;  // Assumed at the head. The verifier proves it.
  std::vector<Range> head;       // What follows from that; it may be narrower.
  std::vector<Range> change;     // How far each local can be, at the head, from its entry value.
  Bound trips = unbounded;       // The most times that it goes round, if each iteration ends.
};

// clang-format off
enum class Kind : std::uint8_t {
  Assign, Store, Print, Put, Text, Call, Loop, Block, Leave, If,
  Test,       // Leaves the innermost loop unless the operand holds.
  Guard,      // A side exit unless the operand holds.
  Exit,       // A side exit; or the end of a loop or a group.
  Return,     // The end of a procedure.
  Select,     // An `if` that runs both arms, and keeps the results of one.
  Versioned,  // An `if` between two copies of one loop.
  Unrolled,   // The iterations of a loop, one after another. A `Test` leaves it.
  Flush,      // Adds the accumulator `target` to its variable.
  Mark,       // Nothing but the guards of its operands.
  Enter,      // A side exit if the depth limit stops an inlined call.
  NewArray, LocalArray,
  Try,        // An error in the body goes straight to the alternative.
};
// clang-format on

struct Statement;
using Statements = std::vector<Statement>;

struct Statement {
  Kind kind;
  const Step* step = nullptr;  // It has the position, the label and the text. A pass may give none.
  std::vector<Node> operands = {};
  Index target = 0;
  Statements body = {}, alternative = {};
  std::optional<FrameState> state = {};       // Before it. Each of its guards exits with this one.
  std::optional<FrameState> stateAfter = {};  // Of a call whose callee has deoptimised.
  std::vector<Index> results = {};            // Of a call.
  Label enclosingTry = 0;                     // The `Try` of this function that is around it.
  LoopFacts loop = {};
  // From range analysis, for a call: the range of each local just before the call.
  std::vector<Range> beforeCall = {};
  bool isReached = true, isTail = false;
  bool isAsserted = false;  // Of an exit that is not reached: reaching it ends the run.
};

struct Local {
  enum class Role : std::uint8_t { Variable, Accumulator, Reciprocal };
  // LLVM may keep a copy of a `Slot` in a register, but not of one that is `Spilled`.
  enum class Storage : std::uint8_t { Register, Slot, Spilled };

  Slot slot;  // Of the variable that it is, or that it serves.
  Type type;
  Range range = {};  // From the range analysis: every value that it is given.
  Storage storage = Storage::Register;
  Role role = Role::Variable;
  Index serves = 0;
  Range elements = {};   // Of an array. They are those of its packing, unless it is boxed.
  bool isBoxed = false;  // A variable of `anyInteger`, or an array that may hold such values.
};

// A function on `Exact` integers is only analysed. One that is `Boxed` keeps some values boxed, and
// the others in words.
enum class Arithmetic : std::uint8_t { Exact, Words, TwoWords, Boxed };

// What one copy of a region is compiled for. The vectors go by the indices of the region.
struct Version {
  Arithmetic arithmetic;
  std::vector<Range> guard;  // The caller sees to these. A dead variable has [0, 0].
  // What is expected of the variables on entry, and of the elements of arrays. The function has to
  // test these itself. Either may be empty.
  std::vector<Range> expected = {}, expectedElements = {};
  bool expectsSmallProducts = false;  // That one of unknown size fits a word, if it is divided.
  llvm::BitVector boxed = {};
  bool isLikely = true;  // To run for long, and so worth all the time that LLVM can take.
};

struct Function {
  const Plan& plan;
  const Region& region;
  const Liveness* liveness;  // Null for a group or an expression, whose locals are their slots.
  Arithmetic arithmetic;
  std::vector<Range> entry;                                 // The caller's guard sees to these.
  std::vector<Range> expected = {}, expectedElements = {};  // As in `Version`.
  bool expectsSmallProducts = false;
  std::vector<Local> locals = {};
  Statements body = {};

  const Home& homeOf(Index index) const { return plan.homes[locals[index].slot]; }
  bool isProcedure() const { return region.root().text != nullptr; }
  // It is in the procedure's own frame, and so holds nothing on entry.
  bool isInNewFrame(Index index) const {
    return isProcedure() && homeOf(index).inFrame && !homeOf(index).isArray;
  }
  // Adds a local that serves a variable, and makes it live throughout the loop.
  Index addLocal(Local::Role role, Type type, Index variable, Statement& loop);
};

Node constant(Bound value, Type type);
Node read(const Function& function, Index local);
Node converted(Node node, Type type);  // The type holds its value.
Node guarded(Node node, Range bounds);
Node compared(Relation relation, Node left, Node right);
Node operation(Op op, Type type, Node left, Node right, Check check = Check::None);

// Each visits outermost first, and takes a const or a mutable tree.
template <class NodeType, class Visit>
void forEachNode(NodeType& node, const Visit& visit) {
  visit(node);
  for (auto& operand : node.operands) forEachNode(operand, visit);
}
template <class List, class Visit>
void forEachStatement(List& statements, const Visit& visit) {
  for (auto& statement : statements) {
    visit(statement);
    if (!statement.isReached) continue;
    forEachStatement(statement.body, visit);
    forEachStatement(statement.alternative, visit);
  }
}
template <class List, class Visit>
void forEachNodeIn(List& statements, const Visit& visit) {
  forEachStatement(statements, [&](auto& statement) {
    for (auto& operand : statement.operands)
      if (statement.isReached) forEachNode(operand, visit);
  });
}

// Replaces each statement, innermost first, with what `rewrite` appends to its second argument.
void rewriteStatements(Statements& statements,
                       llvm::function_ref<void(Statement, Statements&)> rewrite);

// The variables that the statements assign, directly or through an accumulator.
llvm::BitVector assignedIn(const Statements& statements, const Function& function);

bool isSameNode(const Node& a, const Node& b);  // But for types, checks and recorded ranges.
bool isInnermost(const Statement& loop);

bool mayExit(const Node& node);  // Anywhere in it.
// Whether it may go to its `enclosingTry`. Its guards on indices and divisors do, in place of a
// side exit: all that it has evaluated so far was exact, so the source has an error there.
bool mayThrow(const Statement& statement);
// Whether it can be evaluated where the source would not: it has no effect, and cannot trap.
bool isSpeculatable(const Node& node);
// Of a division: whether its result may not fit; and whether the method gives the right one.
bool mayOverflow(const Node& division);
bool suits(Method method, const Node& division, Division rounding);

}  // namespace imp::codegen::mir
