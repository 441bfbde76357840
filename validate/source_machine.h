// The source as a machine that takes one command, or one test, at a step.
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

// Where the runtime looks for what. A variable of the source is known by its slot.
struct Layout {
  std::vector<std::string> labels;
  Slot freeCount, needless, firstFlag;
  // The packing of each array. Until it is tagged, this is assumed of each element that is read,
  // and proved of each that is stored.
  std::map<Slot, runtime::Packing> packings = {};

  std::set<Slot> inFrames = {};
  // An array in a frame is elsewhere. Its place there is one more slot, which holds its address.
  std::map<Slot, Slot> holders = {};
  // The parameters that, in the case under study, are other names of some array.
  std::map<Slot, Slot> aliases = {};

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
  std::set<Slot> arrayParameters = {},
                 results = {};             // Those that are arrays, and those marked `res`.
  std::set<Slot> used = {}, changed = {};  // Of the globals, by it or by its calls.
  bool hasInputOrOutput = false;           // Likewise.
  const Point *start = nullptr, *exit = nullptr;
  std::optional<std::uint64_t> deepest = {};  // The most calls under way in it, if that is small.
  // Each way in which the arrays that it is lent can be one another, or globals that it uses.
  std::set<std::map<Slot, Slot>> aliasings = {};

  Slot depth() const { return frame.at(0); }
  Slot result() const { return frame.at(resultInFrame); }
};

struct Point {
  const Command* command;  // Null at the end of a routine.
  Position position;
  hints::Origin::Phase phase;
  const Routine* routine;
  std::map<Variable, Slot> locals = {};  // In scope.
  std::set<Slot> holders = {};           // Of the arrays around it, even those that are hidden.
  // The inlined calls that it is in. The innermost has this result, and goes on at `returned`.
  std::uint32_t levels = 0;
  Slot result = 0;
  const Point* returned = nullptr;
  Slot bound = 0;           // By a `newvar`.
  bool isInternal = false;  // It is a later part of one step; see source_inlining.cpp.
  bool entersCall = false;  // It only tests the depth limit.
  const Point* next = nullptr;
  const Point* otherwise = nullptr;       // If a condition is false.
  const Point* handler = nullptr;         // Of the innermost `try` that it is in the body of.
  std::set<Slot> read = {};               // Before it sets them.
  std::set<Slot> set = {}, changed = {};  // Surely, and perhaps.
  std::vector<const Call*> calls = {};
  std::set<Slot> live = {};
  // Assignments `q := a / b` of plain operands that have been made, and whose variables are
  // unchanged since.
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

// Gives a variable's value at the start.
using Values = std::function<Integer(Slot)>;

// A call that a step may make. What it gives is unknown: the procedure has a proof of its own.
struct SourceCall {
  const Routine* callee;
  CallEffects effects;
  Integer depth, result;
  std::vector<Integer> arguments;          // For an array, its address.
  std::map<Slot, Integer> before;          // The variables that it can see.
  std::map<Slot, Integer> after;           // Those that it can change.
  std::map<std::size_t, Integer> results;  // By the number of the `res` parameter.
};

struct SourceRun {
  z3::expr condition;
  const Point* point;
  Trace trace;
  std::map<Slot, Integer> assigned = {};
  std::map<const Call*, SourceCall> calls = {};
  std::map<Slot, Integer> atStop = {};  // What calls, and its earlier parts, have changed by then.
};

class SourceMachine {
 public:
  // It adds the frames to the layout.
  SourceMachine(const Program& program, const Settings& settings, Layout& layout,
                const hints::Hints& hints);

  const Routine& main() const { return routines_.front(); }
  const Routine& calleeOf(const Call& call) const { return routines_.at(call.procedure + 1); }
  const Point& at(hints::Origin origin) const;
  const std::string& nameOf(Slot slot) const { return names_.at(slot); }
  bool isVariable(Slot slot) const { return names_.contains(slot); }

  // The number limit does not apply to it.
  bool isCount(Slot slot) const { return slot == hints_.iterations || isTemporary(slot); }
  // A depth or an address. It is a word, whatever the tag of its slot says.
  bool isRawWord(Slot slot) const { return rawWords_.contains(slot); }
  bool isScratch(Slot slot) const { return slot - hints_.firstScratch < hints_.scratchCount; }
  bool isTemporary(Slot slot) const { return temporaries_.contains(slot); }
  Slot slotOf(Variable x, const Point& point) const;
  std::optional<Slot> flagOf(Variable x, const Point& point) const;
  const Point& startOf(const hints::Shortcut& closedForm) const {
    return *entries_.at(closedForm.loop);
  }

  // The variables whose values can be seen if a run stops so. A procedure answers only for those
  // that it can change.
  std::set<Slot> seenAt(Cause cause, const Point& point) const;
  bool mayBeCaught(const Point& point) const {
    return point.handler || (catches_ && point.routine != &main());
  }

  // A run for each way in which the step can go on.
  std::vector<SourceRun> step(const SourceRun& run, Integers& integers, const Values& values) const;

  // What holds at the point of the variable, if an earlier division has set it.
  z3::expr knownOf(Slot slot, const Point& point, Integers& integers, const Values& values) const;

  // A cut point's condition; or true, if one of its variables is dead both there and at the head of
  // its loop.
  z3::expr holds(const BoolPtr& condition, const hints::CutPoint& cutPoint, Integers& integers,
                 const Values& values) const;

 private:
  class Evaluation;
  class Expansion;
  class Uses;
  struct Exits {
    const Point *broken, *continued, *handler;
  };

  // The commands come in the order of their numbers, so a point's successors are filled in
  // afterwards.
  void number(const Command& command, const Point& around);
  const Point* link(const Command& command, std::uint32_t number, const Point* next, Exits exits);
  void addClosedForm(const hints::Shortcut& closedForm);
  void addRoutine(Routine& routine, const CommandPtr& body, Point around);
  void name(Slot slot, const std::string& text);
  void name(Slot slot, Variable x);

  // In source_rules.cpp.
  std::vector<SourceRun> stepPart(const SourceRun& run, Integers& integers,
                                  const Values& values) const;

  // In source_inlining.cpp.
  Point& pointOf(std::uint32_t command);  // That evaluates its expressions.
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
  std::vector<std::uint32_t> ends_;  // For each command, the number after those of its parts.
  std::map<std::uint32_t, const Point*> entries_;  // Of the shortcuts, by their loops.
  std::set<Slot> temporaries_;                     // Which only shortcuts have.
  std::deque<Routine> routines_;
  std::set<Slot> rawWords_;
  std::vector<CommandPtr> parts_;                     // Of the commands that make inlined calls.
  std::map<const Call*, const Call*> originalCalls_;  // For those in the parts.
  const CommandPtr skip_ = makeCommand(Skip{});
  // What follows the body of each procedure.
  const CommandPtr lastReturn_ = makeCommand(Return{makeArith(Number{0}, hints::nowhere)});
  bool catches_ = false, halts_ = false;
};

}  // namespace imp::validate
