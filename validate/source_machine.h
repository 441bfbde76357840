// The source as a machine that takes one command, or one test, at a step.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <set>

#include "lang/program.h"
#include "validate/arrays.h"

namespace imp::validate {

// Where the runtime looks for what. A variable of the source is known by its slot.
struct Layout {
  std::vector<std::string> labels;
  Slot freeCount, needless, firstFlag;
  std::map<Slot, Bounds> elements = {};  // Assumed of each that is read, and proved of each stored.

  bool isArray(Slot slot) const { return labels.at(slot).starts_with('['); }
  std::string nameOf(Slot slot) const { return labels.at(slot).substr(isArray(slot) ? 1 : 0); }
  Bounds elementsOf(Slot slot) const {
    return elements.contains(slot) ? elements.at(slot) : Bounds{};
  }
};

struct Point {
  const Command* command;  // Null at the end of the program.
  Position position;
  hints::Origin::Phase phase;
  std::map<Variable, Slot> locals;  // In scope.
  Slot bound = 0;                   // By a `newvar`.
  const Point* next = nullptr;
  const Point* otherwise = nullptr;  // If a condition is false.
  const Point* catcher = nullptr;    // Of the innermost `try` that it is in the body of.
  std::set<Slot> live = {};
  // Assignments `q := a / b` of plain operands that have been made, and whose variables are
  // unchanged since.
  std::vector<const Point*> quotients = {};
};

// What the point tests, the integer that it assigns or prints, and the array that it makes; or
// null.
const BoolPtr* conditionOf(const Point& point);
const ArithPtr* operandOf(const Point& point);
const ArrayValue* arrayValueOf(const Point& point);

// Gives a variable's value at the start.
using Values = std::function<Integer(Slot)>;

struct SourceRun {
  z3::expr condition;
  const Point* point;
  History history;
  std::map<Slot, Integer> assigned = {};
};

class SourceMachine {
 public:
  // Throws `Unmodelled` for procedures.
  SourceMachine(const Program& program, const Settings& settings, const Layout& layout,
                const hints::Hints& hints);

  const Point& start() const { return *start_; }
  const Point& end() const { return points_.front(); }
  const Point& at(hints::Origin origin) const;
  const std::string& nameOf(Slot slot) const { return names_.at(slot); }
  bool isVariable(Slot slot) const { return names_.contains(slot); }

  // The number limit does not apply to it.
  bool isCount(Slot slot) const { return slot == hints_.iterations || isTemporary(slot); }
  bool isTemporary(Slot slot) const { return temporaries_.contains(slot); }
  Slot slotOf(Variable x, const Point& point) const;
  std::optional<Slot> flagOf(Variable x, const Point& point) const;
  const Point& startOf(const hints::Shortcut& shortcut) const {
    return *entries_.at(shortcut.loop);
  }

  // The variables whose values can be seen if a run stops so.
  std::set<Slot> shownAt(Cause cause) const;

  // One run, or two for a condition.
  std::vector<SourceRun> step(const SourceRun& run, Integers& integers, const Values& values) const;

  // What holds at the point of the variable, if an earlier division has set it.
  z3::expr knownOf(Slot slot, const Point& point, Integers& integers, const Values& values) const;

  // A mark's condition; or true, if one of its variables is dead.
  z3::expr holds(const BoolPtr& condition, const Point& point, Integers& integers,
                 const Values& values) const;

 private:
  class Evaluation;
  struct Exits {
    const Point *broken, *continued, *catcher;
  };

  // The commands come in the order of their numbers, so a point's successors are filled in
  // afterwards.
  void number(const Command& command, const std::map<Variable, Slot>& locals);
  const Point* link(const Command& command, std::uint32_t number, const Point* next, Exits exits);
  void addShortcut(const hints::Shortcut& shortcut);
  void findLiveness();
  void findQuotients();
  void name(Slot slot, const std::string& text);
  void name(Slot slot, Variable x);
  std::set<Slot> readBy(const Point& point) const;
  std::set<Slot> setBy(const Point& point) const;

  const Program& program_;
  const Settings& settings_;
  const Layout& layout_;
  const hints::Hints& hints_;
  std::map<Variable, Slot> globals_;
  std::map<Slot, std::string> names_;
  std::deque<Point> points_;
  std::map<std::pair<std::uint32_t, hints::Origin::Phase>, Point*> byOrigin_;
  std::vector<std::uint32_t> ends_;  // For each command, the number after those of its parts.
  std::map<std::uint32_t, const Point*> entries_;  // Of the shortcuts, by their loops.
  std::set<Slot> temporaries_;                     // Which only shortcuts have.
  const Point* start_;
};

}  // namespace imp::validate
