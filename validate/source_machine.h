// The validator's own semantics of IMP. The source is turned into a control-flow graph of `Point`s,
// and one step executes one simple command or one test on symbolic values:
//
//   while i < n do i := i + 1   =>   head -> test `i < n` -> `i := i + 1` -> head
//
// Variables are identified by their slots, as in the IR. The machine also computes the static facts
// that the proofs need, such as liveness. It shares no code with the compiler's analyses, so that
// one bug cannot be on both sides of the comparison.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <set>

#include "lang/program.h"
#include "validate/arrays.h"

namespace imp::validate {

// The calling convention: places in a frame, and among the arguments of a native function.
inline constexpr std::size_t resultInFrame = 1, parametersInFrame = 2;
inline constexpr unsigned depthArgument = 0, frameArgument = 1, firstArgument = 2;

// The layout of the slots. A variable of the source is identified by its slot.
struct Layout {
  std::vector<std::string> labels;
  // These are `freeCount`, `skippableOperandsSlot` and `firstFlag` of `runtime::Image`.
  Slot freeCount, needless, firstFlag;
  // The range of each array's elements while it is packed. This is assumed of each element that is
  // read, and proved of each that is stored.
  std::map<Slot, runtime::Packing> packings = {};

  std::set<Slot> inFrames = {};
  // A frame holds only the address of an array. This maps each such array to its holder, an extra
  // slot that stands for that place in the frame.
  std::map<Slot, Slot> holders = {};
  // In the aliasing case that is being proved, the array that each aliased parameter stands for.
  std::map<Slot, Slot> aliases = {};

  // The slot after `aliases` is applied.
  Slot canonicalSlot(Slot slot) const;
  bool isArray(Slot slot) const { return labels.at(slot).starts_with('['); }
  std::string nameOf(Slot slot) const { return labels.at(slot).substr(isArray(slot) ? 1 : 0); }
  Bounds elementsOf(Slot array) const { return {packings.at(array).low, packings.at(array).high}; }
};

struct Point;

// The main program or a procedure.
struct Routine {
  std::vector<Slot> frame = {};  // Empty if the program has no procedures.
  std::vector<Slot> parameters = {};
  // The parameters that are arrays, and those marked `res`.
  std::set<Slot> arrayParameters = {}, results = {};
  // The globals that the routine or its callees may use, and those that they may change.
  std::set<Slot> used = {}, changed = {};
  bool hasInputOrOutput = false;  // In the routine or its callees.
  const Point *start = nullptr, *exit = nullptr;
  // The greatest call depth at which the routine runs, if that is small.
  std::optional<std::uint64_t> deepest = {};
  // Each way in which the array parameters can alias each other, or globals that the routine uses.
  std::set<std::map<Slot, Slot>> aliasings = {};

  Slot depth() const { return frame.at(0); }
  Slot result() const { return frame.at(resultInFrame); }
};

// A node of the control-flow graph.
struct Point {
  const Command* command;  // Null at the end of a routine.
  Position position;
  hints::Origin::Phase phase;
  const Routine* routine;
  std::map<Variable, Slot> locals = {};  // The slots of the locals in scope.
  // The holders of the local arrays in scope, including shadowed arrays.
  std::set<Slot> holders = {};
  // The number of inlined calls around the point. The innermost puts its result in `result`, and
  // continues at `returned`.
  std::uint32_t levels = 0;
  Slot result = 0;
  const Point* returned = nullptr;
  Slot bound = 0;  // The slot that a `newvar` binds.
  // The point continues a step that began at an earlier point; see source_inlining.cpp.
  bool isInternal = false;
  bool entersCall = false;  // The point only tests the depth limit.
  const Point* next = nullptr;
  const Point* otherwise = nullptr;  // The successor if the point's condition is false.
  // The handler of the innermost `try` whose body contains the point.
  const Point* handler = nullptr;
  std::set<Slot> read = {};               // The upward-exposed uses.
  std::set<Slot> set = {}, changed = {};  // The must-definitions and the may-definitions.
  std::vector<const Call*> calls = {};
  std::set<Slot> live = {};
  // The available assignments `q := a / b`, where a and b are variables or numerals: each has been
  // executed, and its variables are unchanged since.
  std::vector<const Point*> quotients = {};

  // A new point with the same names in scope.
  Point inSameScope(const Command* other,
                    hints::Origin::Phase at = hints::Origin::Phase::Start) const {
    return {
        other,   other ? other->position : Position{}, at, routine, locals, holders, levels, result,
        returned};
  }
};

// The features that several kinds of command share, so that most of the validator need not name
// each kind. A command with any other operands handles them in its own cases of `Uses::ofStep` and
// `stepPart`, as `AssignElement` does.
struct CommandShape {
  const BoolPtr* condition = nullptr;
  const ArithPtr* operand = nullptr;   // An integer that is evaluated before anything else.
  const ArrayValue* array = nullptr;   // The array that the command creates.
  std::optional<Variable> bound = {};  // A local that is in scope in the command's body.
  bool isLoop = false;
  bool isInputOrOutput = false;
};
CommandShape shapeOf(const Command& command);

// The condition and the operand that are evaluated at a point, or null. A loop's condition belongs
// to its test, and not to its head.
inline const BoolPtr* conditionOf(const Point& point) {
  return point.phase == hints::Origin::Phase::Head ? nullptr : shapeOf(*point.command).condition;
}
inline const ArithPtr* operandOf(const Point& point) { return shapeOf(*point.command).operand; }

// A function that gives each variable's value at the start of a step.
using Values = std::function<Integer(Slot)>;

// A call that a step may make. Its results are fresh unknowns, which the IR's call shares, because
// the procedure is proved separately.
struct SourceCall {
  const Routine* callee;
  CallEffects effects;
  Integer depth, result;
  std::vector<Integer> arguments;  // For an array, its address.
  std::map<Slot, Integer> before;  // The variables that the callee can see.
  std::map<Slot, Integer> after;   // The new values of the variables that the callee can change.
  // The final values of the `res` parameters, by parameter index.
  std::map<std::size_t, Integer> results;
};

// One symbolic path through the source, which has reached `point` if `condition` holds.
struct SourceRun {
  z3::expr condition;
  const Point* point;
  Trace trace;
  std::map<Slot, Integer> assigned = {};
  std::map<const Call*, SourceCall> calls = {};
  // If the step stops, the variables that its calls and its earlier parts have changed by then.
  std::map<Slot, Integer> atStop = {};
};

class SourceMachine {
 public:
  // Also adds the frames to the layout.
  SourceMachine(const Program& program, const Settings& settings, Layout& layout,
                const hints::Hints& hints);

  const Routine& main() const { return routines_.front(); }
  const Routine& calleeOf(const Call& call) const { return routines_.at(call.procedure + 1); }
  const Point& at(hints::Origin origin) const;
  const std::string& nameOf(Slot slot) const { return names_.at(slot); }
  bool isVariable(Slot slot) const { return names_.contains(slot); }

  // Whether the slot is one of the compiler's counters, to which the number limit does not apply.
  bool isCount(Slot slot) const { return slot == hints_.iterations || isTemporary(slot); }
  // Whether the slot holds a call depth or an address. Such a value is always a word, whatever the
  // slot's tag says.
  bool isRawWord(Slot slot) const { return rawWords_.contains(slot); }
  bool isScratch(Slot slot) const { return slot - hints_.firstScratch < hints_.scratchCount; }
  bool isTemporary(Slot slot) const { return temporaries_.contains(slot); }
  Slot slotOf(Variable x, const Point& point) const;
  std::optional<Slot> flagOf(Variable x, const Point& point) const;
  const Point& startOf(const hints::ClosedForm& closedForm) const {
    return *entries_.at(closedForm.loop);
  }

  // The variables that are observable if the run stops with this cause. A procedure is responsible
  // only for those that it can change.
  std::set<Slot> seenAt(Cause cause, const Point& point) const;
  bool mayBeCaught(const Point& point) const {
    return point.handler || (catches_ && point.routine != &main());
  }

  // Takes one step, and returns a run for each possible successor.
  std::vector<SourceRun> step(const SourceRun& run, Integers& integers, const Values& values) const;

  // If the variable is the target q of one of the point's `quotients`, returns the equation
  // q = a / b. Otherwise returns true.
  z3::expr knownOf(Slot slot, const Point& point, Integers& integers, const Values& values) const;

  // One of a cut point's `conditions` as a formula; or true, if one of its variables is dead both
  // there and at the head of its loop.
  z3::expr holds(const BoolPtr& condition, const hints::CutPoint& cutPoint, Integers& integers,
                 const Values& values) const;

 private:
  class Evaluation;
  class Expansion;
  class Uses;
  struct Exits {
    const Point *broken, *continued, *handler;
  };

  // The graph is built in two passes. `number` creates the points in the order of the commands'
  // numbers. `link` then fills in their successors, and returns the command's first point.
  void number(const Command& command, const Point& around);
  const Point* link(const Command& command, std::uint32_t number, const Point* next, Exits exits);
  void addClosedForm(const hints::ClosedForm& closedForm);
  void addRoutine(Routine& routine, const CommandPtr& body, Point around);
  void name(Slot slot, const std::string& text);
  void name(Slot slot, Variable x);

  // In source_rules.cpp.
  std::vector<SourceRun> stepPart(const SourceRun& run, Integers& integers,
                                  const Values& values) const;

  // In source_inlining.cpp.
  Point& pointOf(std::uint32_t command);  // The point that evaluates the command's expressions.
  void addInlinedBody(const hints::InlinedCall& inlined);
  void expandInlinedCalls();

  // In source_procedures.cpp.
  void addFrames();
  void addProcedure(std::size_t index);
  void findGlobalsUsed();
  void findDepths();
  void findAliasings();

  // In source_liveness.cpp.
  std::set<Slot> shownAt(Cause cause, const Routine& routine) const;
  void findLiveness();
  void findQuotients();

  const Program& program_;
  const Settings& settings_;
  Layout& layout_;
  const hints::Hints& hints_;
  std::map<Variable, Slot> globals_;
  std::map<Slot, std::string> names_;
  std::deque<Point> points_;
  std::map<std::pair<std::uint32_t, hints::Origin::Phase>, Point*> byOrigin_;
  std::vector<std::uint32_t> ends_;  // For each command, the first number after those of its parts.
  // The first point of each closed form, by the number of its loop.
  std::map<std::uint32_t, const Point*> entries_;
  std::set<Slot> temporaries_;  // The variables that only closed forms use.
  std::deque<Routine> routines_;
  std::set<Slot> rawWords_;
  std::vector<CommandPtr> parts_;  // The parts into which commands with inlined calls are split.
  // Maps each copy of a call in `parts_` to the original call in the source.
  std::map<const Call*, const Call*> originalCalls_;
  const CommandPtr skip_ = makeCommand(Skip{});
  // The implicit `return 0` that follows the body of each procedure.
  const CommandPtr lastReturn_ = makeCommand(Return{makeArith(Number{0}, hints::nowhere)});
  bool catches_ = false, halts_ = false;
};

}  // namespace imp::validate
