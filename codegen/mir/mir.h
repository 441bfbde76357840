// MIR, the mid-level IR in which specialised code is optimised. Like WebAssembly, it has structured
// control flow, typed mutable locals and expression trees. It is not in SSA form.
//
// The source's `i := i + 1` becomes
//
//   i := add.i64?(i, 1)   state @5 {i, n}
//
// The `?` makes the addition a guard. If the sum does not fit in 64 bits, the code deoptimises
// through a side exit, as the statement's frame state describes: it stores the live variables `i`
// and `n` in their slots, and generic code resumes at step 5 of the plan.
//
// Two invariants make this correct. Every node denotes an exact integer, and its type is wide
// enough to hold that integer. And no statement has an effect before its last guard, so generic
// code can run the statement again from its start.
//
// Nodes and statements are values, so a pass copies a loop by assigning it. docs/optimiser.md
// explains the printed notation.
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
  // The values of the type. A `Range` cannot express the limits of a 128-bit type, so the range of
  // such a type is unbounded.
  Range range() const;
  bool holds(Range values) const;
};
inline constexpr Type boolean{1, false}, i32{32, true}, i64{64, true}, u64{64, false};
inline constexpr Type i128{128, true}, u128{128, false};
// A boxed value, which stays in memory and has any size.
inline constexpr Type anyInteger{0, true};

// The narrowest type of at least `leastBits` that holds the range. A signed type is preferred.
Type typeFor(Range range, unsigned leastBits = 32);

inline constexpr Range lengths{0, runtime::longestArray};  // The possible lengths of an array.

// The index of a local. The first locals are the variables, numbered as in the plan's `Region`.
using Index = std::uint32_t;

enum class Op : std::uint8_t {
  Constant,
  Oversize,  // A constant that its type cannot hold, and so a guard that always fails.
  Read,      // Reads `local`. An array's local holds its length.
  Address,   // The address of the array `local`, to pass to a procedure.
  Input,
  // The next three are transparent: their value is that of their operand.
  Convert,  // Converts to another type that holds the value.
  Within,   // A guard that the operand lies in `bounds`.
  NonZero,  // A guard that the operand is not zero.
  Negate,
  Add,
  Subtract,
  Multiply,
  Divide,  // Divides by `method`. The result has the type of the divisor.
  Remainder,
  Power,
  Element,     // The operands are the index and the array.
  Wrap,        // Its operand modulo 2^bits, for use under `LowBits`.
  LowBits,     // The remainder by `bounds.high + 1`, a power of two.
  Reciprocal,  // (2^64 - 1) / max(x, 1), where x is the low word of the operand.
  // Has the runtime evaluate the plan's expression `source`, on boxed values. The operands are the
  // parts of that expression that have no slot: boxed words, and the elements of boxed arrays. All
  // their guards run before the runtime is called.
  Runtime,
  Box,    // Boxes a word, which is the value of the subexpression `source`.
  Unbox,  // A guard that a boxed value is a word.
  // Conditions.
  Compare,
  Not,
  And,
  Or,
  AndThen,  // These two short-circuit.
  OrElse,
  Chance,       // Periodically false, for --force-side-exits.
  RuntimeTest,  // As `Runtime`, for a comparison.
};

// What ensures that a result fits its type, or that an index is in bounds.
enum class Check : std::uint8_t {
  None,     // The ranges prove it, so there is no test.
  Exits,    // A test, with a side exit.
  Hoisted,  // A test before the loop covers every iteration.
  Asserts,  // The ranges prove it, and --check-ranges aborts the run if they are wrong.
  Wraps,    // Nothing does: the register holds only the low bits of the result.
};

// How a division is computed. `suits` has the precondition of each method, and
// lowering/division.cpp explains why each is correct.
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
  Range exact = {};  // From range analysis: the results that the node would have without its check.
  // A constant's value, a guard's allowed range, or the quotients that go with a remainder.
  Range bounds = {};
  Index local = 0;
  Relation relation = Relation::Equal;
  Method method = Method::Signed;

  Range range() const;  // The results that pass the node's check.
  // The values that the node's register can hold.
  Range held() const { return meet(range(), type.range()); }
  bool isDivision() const { return op == Op::Divide || op == Op::Remainder; }
  bool isArithmetic() const { return op >= Op::Negate && op <= Op::Multiply; }
  bool isTransparent() const { return op >= Op::Convert && op <= Op::NonZero; }
  // The node without any conversions and guards around it. `left` and `right` skip those too.
  const Node& bare() const { return isTransparent() ? operands[0].bare() : *this; }
  const Node& left() const { return operands[0].bare(); }
  const Node& right() const { return operands[1].bare(); }
  bool reads(Index which) const { return op == Op::Read && local == which; }
};

// What is needed to deoptimise at one point.
struct FrameState {
  std::uint32_t resume;  // The step of the plan at which generic code carries on.
  // The live locals. A variable's value is that of its local, plus its accumulator if that is live
  // too.
  llvm::BitVector live;
  // Facts that hold here but do not follow from the ranges, for the validator. They are shared
  // because most are the same throughout a loop.
  std::vector<std::shared_ptr<const Node>> conditions = {};
};
inline constexpr std::uint32_t finished = 0;  // As a `resume` value: the region has run to its end.
// As a `resume` value, a call's number plus `afterCall` means just after that call, whose results
// are in its frame.
inline constexpr std::uint32_t afterCall = 1U << 30;

// What range analysis found about a loop. The vectors are indexed by local.
struct LoopFacts {
  std::vector<Range> entry;
  std::vector<Range> invariant;  // The ranges assumed at the head, which the verifier proves.
  std::vector<Range> head;    // The ranges that the invariant implies there, which may be narrower.
  std::vector<Range> change;  // How far each local can be, at the head, from its entry value.
  Bound trips = unbounded;    // The most times that the back edge can be taken.
};

// clang-format off
enum class Kind : std::uint8_t {
  Assign, Store, Print, Put, Text, Call, Loop, Block, Leave, If,
  Test,       // Leaves the innermost loop unless the operand holds.
  Guard,      // A side exit unless the operand holds.
  Exit,       // An unconditional side exit, or the normal end of a loop's or group's function.
  Return,     // The end of a procedure.
  Select,     // An `if` that runs both arms, and keeps the results of one.
  Versioned,  // An `if` between two copies of one loop.
  Unrolled,   // The iterations of a loop, one after another. A `Test` leaves it.
  Flush,      // Adds the accumulator `target` to its variable.
  Mark,       // Only runs the guards in its operands.
  Enter,      // A side exit if the depth limit stops an inlined call.
  NewArray, LocalArray,
  Try,        // An error in the body goes straight to the alternative.
};
// clang-format on

struct Statement;
using Statements = std::vector<Statement>;

struct Statement {
  Kind kind;
  // The step that it came from, with its position, label and text. A statement that a pass added
  // may have none.
  const Step* step = nullptr;
  std::vector<Node> operands = {};
  Index target = 0;
  Statements body = {}, alternative = {};
  // The frame state before the statement, which all its guards use.
  std::optional<FrameState> state = {};
  // For a call, the frame state to use if the callee has deoptimised.
  std::optional<FrameState> stateAfter = {};
  std::vector<Index> results = {};  // For a call, the locals that receive its results.
  Label enclosingTry = 0;  // The label of the innermost enclosing `Try` in this function, or 0.
  LoopFacts loop = {};
  // From range analysis, for a call: the range of each local just before the call.
  std::vector<Range> beforeCall = {};
  bool isReached = true, isTail = false;
  // For an unreachable exit under --check-ranges: reaching it aborts the run.
  bool isAsserted = false;
};

struct Local {
  enum class Role : std::uint8_t { Variable, Accumulator, Reciprocal };
  // `Slot` and `Spilled` locals both live in their slots. LLVM may cache the first kind in a
  // register, but not the second.
  enum class Storage : std::uint8_t { Register, Slot, Spilled };

  Slot slot;  // The slot of the variable, which for an accumulator or a reciprocal is `serves`.
  Type type;
  Range range = {};  // From range analysis: every value that it is assigned.
  Storage storage = Storage::Register;
  Role role = Role::Variable;
  // For an accumulator or a reciprocal, the variable that it belongs to.
  Index serves = 0;
  // For an array, the range of its elements: that of its packing, unless it is boxed.
  Range elements = {};
  bool isBoxed = false;  // A variable of `anyInteger`, or an array that may hold such values.
};

// How a function represents integers. `Words` and `TwoWords` use 64 and 128 bits. `Boxed` leaves
// some values in memory at any size, and uses words for the rest. An `Exact` function has unbounded
// integers, and is analysed but never lowered.
enum class Arithmetic : std::uint8_t { Exact, Words, TwoWords, Boxed };

// The assumptions under which one copy of a region is compiled. The vectors are indexed by
// `Region::indexOf`.
struct Version {
  Arithmetic arithmetic;
  // The ranges on entry, which the caller tests. A dead variable has [0, 0].
  std::vector<Range> guard;
  // The speculated ranges of the variables on entry, and of the elements of arrays. The function
  // must guard these itself. Either vector may be empty.
  std::vector<Range> expected = {}, expectedElements = {};
  // Speculates that a product of unknown size fits in a word, where it is a dividend.
  bool expectsSmallProducts = false;
  llvm::BitVector boxed = {};
  bool isLikely = true;  // Whether it is likely to be hot, and so worth LLVM's full optimisation.
};

struct Function {
  const Plan& plan;
  const Region& region;
  // Null for a group or a single expression, whose locals stay in their slots.
  const Liveness* liveness;
  Arithmetic arithmetic;
  std::vector<Range> entry;  // The ranges on entry, from `Version::guard`.
  std::vector<Range> expected = {}, expectedElements = {};  // As in `Version`.
  bool expectsSmallProducts = false;
  std::vector<Local> locals = {};
  Statements body = {};

  const Home& homeOf(Index index) const { return plan.homes[locals[index].slot]; }
  bool isProcedure() const { return region.root().text != nullptr; }
  // Whether the local is an integer in the procedure's own frame, whose slot holds nothing on
  // entry.
  bool isInNewFrame(Index index) const {
    return isProcedure() && homeOf(index).inFrame && !homeOf(index).isArray;
  }
  // Adds an accumulator or a reciprocal for a variable, and makes it live throughout the loop.
  Index addLocal(Local::Role role, Type type, Index variable, Statement& loop);
};

Node constant(Bound value, Type type);
Node read(const Function& function, Index local);
Node converted(Node node, Type type);  // The type must hold the node's value.
Node guarded(Node node, Range bounds);
Node compared(Relation relation, Node left, Node right);
Node operation(Op op, Type type, Node left, Node right, Check check = Check::None);

// These traversals are in pre-order, and take a const or a mutable tree. They do not descend into
// unreachable statements.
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

bool isSameNode(const Node& a, const Node& b);  // Ignores types, checks and recorded ranges.
bool isInnermost(const Statement& loop);

bool mayExit(const Node& node);  // Whether the tree contains a guard.
// Whether the statement may jump to the handler of its `enclosingTry`. A failed guard on an index
// or a divisor does so instead of deoptimising: everything evaluated so far was exact, so the
// source program has an error at the same point.
bool mayThrow(const Statement& statement);
// Whether it can be evaluated where the source would not: it has no effect, and cannot trap.
bool isSpeculatable(const Node& node);
// For a division: whether its result may not fit its type, and whether its operands meet the
// precondition of a method.
bool mayOverflow(const Node& division);
bool suits(Method method, const Node& division, Division rounding);

}  // namespace imp::codegen::mir
