// The plan, which is the compiler's first IR. It is a tree of numbered statements, called steps,
// that work on numbered storage locations, called slots. `imp build --emit=plan` prints it:
//
//   while i < n do i := i + 1   =>   @3 loop L1
//                                      @1 test i < n
//                                      @2 i := i + 1
//
// The plan is simpler than the syntax tree in these ways:
//
// - There are no scopes. Every variable, `newvar` binder, constant and temporary has its own slot.
// - `while` and `repeat` are both an endless loop that contains an exit test.
// - The iteration limit is enforced by ordinary steps.
// - Expressions have no side effects, because calls, reads and `?:` are separate steps. Generic
//   code can therefore restart any step at which specialised code has deoptimised.
// - Nothing is too large for one LLVM function. Large expressions are split, and long bodies are
//   divided into groups of steps, each of which becomes a function.
//
// Generic code is lowered directly from the plan. Specialised code goes through MIR (mir/mir.h).
#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "codegen/plan/tuning.h"
#include "lang/program.h"
#include "runtime/abi.h"
#include "validate/hints/hints.h"

namespace imp::codegen {

using Slot = std::uint32_t;

enum class Op : std::uint8_t {
  Variable,
  Constant,
  Oversize,  // A numeral past the number limit.
  Negate,
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Power,
  // An array operand is a `Variable` node. As an integer, an array's slot holds its length.
  Length,   // length(left)
  Element,  // right[left]
  Update,   // left := right, where left is an `Element`. It only occurs as the value of a `Store`.
  // Conditions.
  Compare,
  Not,
  And,
  Or,
};

struct Expr {
  Op op;
  const Expr* left = nullptr;
  const Expr* right = nullptr;
  runtime::Site site = runtime::unlimited;
  // For Variable and Constant. For Element, the slot whose name an error message shows.
  Slot slot = 0;
  const mpz_class* constant = nullptr;  // For Constant.
  Relation relation = Relation::Equal;  // For Compare.
  std::size_t weight = 1;               // The number of nodes.
  bool divides = false;                 // Whether it contains a division or a remainder.
  bool mayTrap = false;  // Whether it may raise an error other than the number limit.
  // For a remainder that idioms.h recognised, the original `a - q * b`. Generic code evaluates the
  // original, which is faster on big values.
  const Expr* spelledOut = nullptr;
  Position written = {};  // For Variable, the position at which the source reads it.

  bool isLeaf() const { return op == Op::Variable || op == Op::Constant; }
  bool isCondition() const { return op >= Op::Compare; }
  bool isDivision() const { return op == Op::Divide || op == Op::Remainder; }
  bool isVariable(Slot which) const { return op == Op::Variable && slot == which; }
};

// The kinds of step. Each comment refers to the fields of `Step` that the kind uses.
enum class Action : std::uint8_t {
  Assign,      // slot := value
  Input,       // Reads an integer into slot.
  Print,       // Prints value and a line break.
  Put,         // Prints value alone.
  Text,        // Prints text.
  Store,       // Performs value, which is an `Update`.
  Require,     // Stops the program with cause, unless value holds.
  Test,        // Leaves the loop unless value holds. It stands directly in the loop's body.
  If,          // Runs body if value holds, and otherwise alternative.
  Loop,        // Repeats body until a `Test` or a `Leave` ends the loop.
  Block,       // Runs body, which a `Leave` may end early.
  Leave,       // Jumps to the end of the loop or block that has this label.
  Group,       // Runs body, which is compiled as a separate function.
  Lend,        // Passes an array by reference: slot := the address of the array in value.
  Call,        // Calls the procedure whose number is label. Its frame starts at slot.
  Enter,       // Checks the depth limit at the start of an inlined call.
  Mark,        // Does nothing. It marks where an inlined call returns or a handler starts.
  NewArray,    // slot := an array of zeros, whose length is value.
  LocalArray,  // slot := the address of a new, empty array. The slot is in a frame.
  Try,         // Runs body, which is a single group, and then alternative if body raised an error.
};

struct Step;
using Label = std::uint32_t;  // From 1.
using Steps = std::vector<const Step*>;

struct Step {
  Action action;
  const Expr* value = nullptr;
  Slot slot = 0;
  Steps body = {}, alternative = {};
  runtime::Cause cause = runtime::Cause::AssertFailed;
  Label label = 0;  // For a procedure's group and its calls, the procedure's number.
  const std::string* text = nullptr;  // For a procedure's group, the procedure's name.
  Position position = {};
  std::uint32_t scope = 0;        // An index into `Plan::scopes`.
  std::uint32_t inlinedCall = 0;  // The number of the innermost enclosing inlined call, or 0.
  // For a call, `firstEntry` is its index in `Plan::calls`. For an assertion, the two fields select
  // the part of `Plan::assertedVariables` that its failure shows.
  std::uint32_t firstEntry = 0, entries = 0;
  // For a call, these are slots of the callee's frame: `arguments` has the parameters, and
  // `results` has the result followed by each `res` parameter. For an assertion, `arguments` has
  // the integers that its failure shows, which must stay live.
  std::vector<Slot> arguments = {}, results = {};
  bool isTail = false;  // Whether this is a tail call.
  const Call* source = nullptr;
  std::uint32_t levels = 0;  // For Call and Enter, the number of enclosing inlined calls.
  // For a call that can neither reach the depth limit nor overflow the stack.
  bool isShallow = false;
  Slot name = 0;             // For NewArray, the slot whose name an error message shows.
  const char* keyword = "";  // For a loop, the prefix of its basic blocks' names.

  // Steps are numbered from 1 in post-order, so the steps inside this one have the numbers
  // [firstId, id).
  std::uint32_t id = 0, firstId = 0;
  std::size_t weight = 0;       // The size: the number of steps and expression nodes, in all.
  std::size_t ownWeight = 0;    // The same, without the contents of groups.
  unsigned height = 0;          // The depth of the deepest loop nest inside, counting this step.
  bool isSpecialisable = true;  // Whether specialised code supports everything inside.
  bool calls = false;
  std::vector<Label> escapes = {};  // The labels outside this step that a `Leave` inside jumps to.
};

// The scope of a `newvar` or a parameter, for debug information. Scope 0 is the whole program. A
// procedure's outermost scope binds no source variable.
struct Scope {
  std::uint32_t parent = 0;
  Slot slot = 0;
  Position position = {};
  const std::string* procedure = nullptr;  // The name of the enclosing procedure.
};

// Where a slot is stored, and what is known about its use. A procedure's locals, and the slots that
// it fills for a call, are in its frame. All other slots are in one global array.
struct Home {
  // The offset in the frame, for a slot that is in one.
  std::optional<std::uint32_t> inFrame = {};
  bool isArray = false;
  bool isShared = false;  // Whether both a procedure and its callers use it.
  bool isChangedByCalls = false;
  bool isLocalArray = false;  // Declared by `newvar`, so no other name in its routine aliases it.

  // The representative of the array's alias class. An array parameter and all the arrays that are
  // passed to it form one family, and they must be packed in the same way.
  Slot family = 0;
  runtime::Packing packing = {};
  bool mayHoldBig = false;  // Its elements are expected to outgrow a word.

  bool isReference() const { return isArray && inFrame; }
  // An argument or a result of a call, in the callee's frame.
  bool isOutgoing() const { return inFrame && isChangedByCalls; }
};

// A frame starts with the remaining call depth, the result and the parameters, in that order.
inline constexpr std::uint32_t resultInFrame = 1;

// A procedure's signature, in terms of slots.
struct Heading {
  Slot result;
  std::vector<Slot> parameters;
  bool isCalled;     // False if it is never used, or is always inlined.
  bool isRecursive;  // Conservative: true if it may be recursive.
};

// A call in the source, for the list of calls in an error message.
struct CallSite {
  std::optional<std::uint32_t> procedure;  // Nothing for a tail call, which is not listed.
  runtime::Site site;
  std::optional<Slot> frame = {};  // The first slot of the callee's frame, unless it is inlined.
};

struct AssertedVariable {
  std::string name;
  Slot slot;
  std::optional<Slot> flag;  // It says whether the variable is set, under --unset=error.
};

struct Plan {
  const Heading& headingOf(const Step& procedure) const { return headings[procedure.label]; }
  // The number of slots for intermediate results. The first half is for evaluating expressions,
  // which needs at most one slot for each node. The second half holds the words that specialised
  // code passes to the runtime.
  Slot scratchSlots() const { return 2 * (tuning["largest-expression"] + 4); }

  std::string sourceName;
  Settings settings;
  Tuning tuning;
  Steps body;
  Steps procedures;  // A group for each.
  std::vector<Heading> headings;
  // For each slot, a variable's name, a constant's numeral, or nothing for a temporary. The free
  // variables come first.
  std::vector<std::string> labels;
  std::vector<Home> homes;
  Slot freeCount = 0;
  Slot firstFlag = 0;  // See `runtime::Image::firstFlag`.
  std::uint32_t largestFrame = 0;
  bool catches = false, halts = false;
  // Whether a procedure replaces an array that is not its own local.
  bool callsReplaceArrays = false;
  Slot needless = 0;      // See `runtime::Image::skippableOperandsSlot`.
  Slot firstScratch = 0;  // The first of the `scratchSlots`.
  std::vector<Scope> scopes;

  // For error messages. These become the tables of the same names in `runtime::Image`.
  std::vector<std::string> procedureNames;
  std::vector<CallSite> inlinedCallSites, calls;
  std::vector<AssertedVariable> assertedVariables;

  // Hints for the validator: the first step of each command, and the slots that the plan
  // introduced.
  std::map<const Step*, hints::Origin> origins;
  std::map<std::uint32_t, Slot> locals;
  Slot iterations = 0;
  std::vector<hints::ClosedForm> closedForms;
  std::vector<std::vector<Slot>> frames;
  std::vector<hints::InlinedCall> inlinedCalls;
  std::map<std::pair<std::uint32_t, const void*>, Slot> waitingOperands;

  // These own the nodes. A deque keeps their addresses stable.
  std::deque<Expr> expressions;
  std::deque<Step> steps;
  std::deque<mpz_class> constants;
  std::deque<std::string> texts;
};

enum class Grouping : std::uint8_t { Bounded, OneFunction };
enum class ClosedForms : std::uint8_t { Taken, None };  // Whether loops get closed forms.
enum class Calls : std::uint8_t { Inlined, Kept };

// These traversals are in pre-order.
void forEachNode(const Expr& expr, const std::function<void(const Expr&)>& visit);
void forEachStep(const Step& step, const std::function<void(const Step&)>& visit);
void forEachRead(const Expr* expr, const std::function<void(Slot)>& visit);

inline runtime::Site siteOf(Position position, std::uint32_t inlinedCall = 0) {
  return runtime::inInlinedCall(runtime::siteAt(position.line, position.column), inlinedCall);
}
inline runtime::Site siteOf(const Step& step) { return siteOf(step.position, step.inlinedCall); }

bool readsInput(const Step& step);

inline bool writes(const Step& step) {
  return step.action == Action::Assign || step.action == Action::Input ||
         step.action == Action::NewArray || step.action == Action::LocalArray ||
         step.action == Action::Lend;
}

}  // namespace imp::codegen
