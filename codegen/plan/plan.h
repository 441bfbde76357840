// A program as the compiler sees it. Every variable, `newvar` binder, constant and temporary has a
// slot of its own; both kinds of loop are one kind with an exit; the limits are ordinary steps;
// calls, reads and choices are steps of their own, so that expressions are pure; and nothing is too
// large for one LLVM function.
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
  // An array is a variable whose value is its length.
  Length,   // Of left.
  Element,  // right[left]
  Update,   // The element left, to get right. Only the value of a `Store`.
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
  Slot slot = 0;                        // Variable, Constant; the name in an Element's message
  const mpz_class* constant = nullptr;  // Constant
  Relation relation = Relation::Equal;  // Compare
  std::size_t weight = 1;               // The number of nodes.
  bool divides = false;                 // Anywhere inside.
  bool mayTrap = false;                 // Anywhere inside, and not only at the number limit.
  // Of a remainder that the source spells out. On big values, the source's way is the quicker.
  const Expr* spelledOut = nullptr;
  Position written = {};  // Of a variable that the source reads there.

  bool isLeaf() const { return op == Op::Variable || op == Op::Constant; }
  bool isCondition() const { return op >= Op::Compare; }
  bool isDivision() const { return op == Op::Divide || op == Op::Remainder; }
  bool isVariable(Slot which) const { return op == Op::Variable && slot == which; }
};

enum class Action : std::uint8_t {
  Assign,      // slot := value
  Input,       // into slot
  Print,       // value
  Put,         // value, with no end of line
  Text,        // text
  Store,       // value, an update
  Require,     // value, or stop with `cause`
  Test,        // value, and leave the loop whose own body this is in unless it holds
  If,          // value, body, alternative
  Loop,        // body, for ever
  Block,       // body
  Leave,       // the loop or block that has this label
  Group,       // body, as a function of its own
  Lend,        // slot := a reference to the array that value is
  Call,        // the procedure numbered label, with the frame that starts at slot
  Enter,       // an inlined call, unless the depth limit stops it
  Mark,        // nothing; an inlined call returns here, or a handler starts
  NewArray,    // slot := value zeros
  LocalArray,  // slot, in a frame, := a reference to a new array
  Try,         // body, which is one group; and if that stops, alternative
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
  Label label = 0;                    // Or the number of a procedure, for its group and its calls.
  const std::string* text = nullptr;  // Or the name of a procedure, for its group.
  Position position = {};
  std::uint32_t scope = 0;        // Into `Plan::scopes`.
  std::uint32_t inlinedCall = 0;  // The number of the innermost one around the step, or 0.
  // Of a call, its index in `Plan::calls`. Of an assertion, the part of `Plan::assertedVariables`
  // that its failure shows.
  std::uint32_t firstEntry = 0, entries = 0;
  // Of a call: the slots of the new frame that it reads; and the result, then each `res` parameter.
  // An assertion's arguments are the integers that its failure shows, which must stay live.
  std::vector<Slot> arguments = {}, results = {};
  bool isTail = false;  // Its result is all that the calling procedure has left to give.
  const Call* source = nullptr;
  std::uint32_t levels = 0;  // Of a call or an `Enter`: the inlined calls that are under way.
  bool isShallow = false;    // Of a call: it cannot meet the depth limit, or the end of the stack.
  Slot name = 0;             // Of a new array, for its messages.
  const char* keyword = "";  // Of a loop, for the names of its blocks.

  // Steps are numbered from 1, each after its parts, which so have the numbers [firstId, id).
  std::uint32_t id = 0, firstId = 0;
  std::size_t weight = 0;       // The number of steps and expression nodes, in all.
  std::size_t ownWeight = 0;    // Not counting what groups have taken away.
  unsigned height = 0;          // How deep loops nest here, this one included.
  bool isSpecialisable = true;  // Nothing inside lacks a specialised version.
  bool calls = false;
  std::vector<Label> escapes = {};  // What is left from inside, and lies outside.
};

// A `newvar` or a parameter, for the debugger. Scope 0 is the whole program, and a procedure starts
// from one that binds nothing.
struct Scope {
  std::uint32_t parent = 0;
  Slot slot = 0;
  Position position = {};
  const std::string* procedure = nullptr;  // Its name.
};

// Where a slot is. Those of a procedure, and those that it fills for a call, are in its frame.
struct Home {
  std::optional<std::uint32_t> inFrame = {};
  bool isArray = false;
  bool isShared = false;  // Between a procedure and its callers.
  bool isChangedByCalls = false;
  bool isLocalArray = false;  // Declared by a command, so no other name in its routine means it.

  // Arrays that are lent to one parameter are a family with it, and are packed alike.
  Slot family = 0;
  runtime::Packing packing = {};
  bool mayHoldBig = false;  // Its elements are expected to outgrow a word.

  bool isReference() const { return isArray && inFrame; }
  bool isOutgoing() const { return inFrame && isChangedByCalls; }  // It is only used around a call.
};

// A frame holds the depth that is left, the result and the parameters, in this order.
inline constexpr std::uint32_t resultInFrame = 1;

struct Heading {
  Slot result;
  std::vector<Slot> parameters;
  bool isCalled;     // Otherwise it is never used, or always inlined.
  bool isRecursive;  // It may be.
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
  // Each level of an expression takes at most one for each of its nodes. The second half is for the
  // words that specialised code hands to the runtime.
  Slot scratchSlots() const { return 2 * (tuning["largest-expression"] + 4); }

  std::string sourceName;
  Settings settings;
  Tuning tuning;
  Steps body;
  Steps procedures;  // A group for each.
  std::vector<Heading> headings;
  // A variable's name, a constant's numeral or nothing. The free variables come first.
  std::vector<std::string> labels;
  std::vector<Home> homes;
  Slot freeCount = 0;
  Slot firstFlag = 0;  // See `runtime::Image::firstFlag`.
  std::uint32_t largestFrame = 0;
  bool catches = false, halts = false;
  bool callsReplaceArrays = false;  // Other than their own local ones.
  Slot needless = 0;                // See `runtime::Image::needlessSlot`.
  Slot firstScratch = 0;            // Of `scratchSlots`, for the parts of an expression.
  std::vector<Scope> scopes;

  // For error messages. These become the tables of the same names in `runtime::Image`.
  std::vector<std::string> procedureNames;
  std::vector<CallSite> inlinedCallSites, calls;
  std::vector<AssertedVariable> assertedVariables;

  // For the validator: the first step of each command, and the slots that only the plan knows.
  std::map<const Step*, hints::Origin> origins;
  std::map<std::uint32_t, Slot> locals;
  Slot iterations = 0;
  std::vector<hints::Shortcut> shortcuts;
  std::vector<std::vector<Slot>> frames;
  std::vector<hints::InlinedCall> inlinedCalls;
  std::map<std::pair<std::uint32_t, const void*>, Slot> waitingOperands;

  std::deque<Expr> expressions;
  std::deque<Step> steps;
  std::deque<mpz_class> constants;
  std::deque<std::string> texts;
};

enum class Grouping : std::uint8_t { Bounded, OneFunction };
enum class Shortcuts : std::uint8_t { Taken, None };  // Closed forms.
enum class Calls : std::uint8_t { Inlined, Kept };

// Each visits outermost first.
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
