// The source as a machine that takes one command, or one test, at a step.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <set>

#include "hints/hints.h"
#include "lang/program.h"
#include "validate/history.h"

namespace imp::validate {

using hints::Slot;

// Where the runtime looks for what. A variable of the source is known by its slot.
struct Layout {
  std::vector<std::string> labels;
  Slot freeCount, needless, firstFlag;
};

struct Point {
  const Command* command;  // Null at the end of the program.
  hints::Origin::Phase phase;
  std::map<Variable, Slot> locals;  // In scope.
  Slot bound = 0;                   // By a `newvar`.
  const Point* next = nullptr;
  const Point* otherwise = nullptr;  // If a condition is false.
  std::set<Slot> live = {};
  // Assignments `q := a / b` of plain operands that have been made, and whose variables are
  // unchanged since.
  std::vector<const Point*> quotients = {};
};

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
  // Throws `Unmodelled` for arrays, procedures and `try`.
  SourceMachine(const Program& program, const Settings& settings, const Layout& layout,
                const hints::Hints& hints);

  const Point& start() const { return *start_; }
  const Point& end() const { return points_.front(); }
  const Point& at(hints::Origin origin) const;
  const std::string& nameOf(Slot slot) const { return names_.at(slot); }
  bool isVariable(Slot slot) const { return names_.contains(slot); }

  bool isCount(Slot slot) const { return slot == hints_.iterations; }

  // The variables whose values can be seen if a run stops so.
  std::set<Slot> shownAt(Cause cause) const;

  // One run, or two for a condition.
  std::vector<SourceRun> step(const SourceRun& run, Integers& integers, const Values& values) const;

  // What holds at the point of the variable, if an earlier division has set it.
  z3::expr knownOf(Slot slot, const Point& point, Integers& integers, const Values& values) const;

 private:
  class Evaluation;
  struct Exits {
    const Point *broken, *continued;
  };

  // The commands come in the order of their numbers, so a point's successors are filled in
  // afterwards.
  void number(const Command& command, const std::map<Variable, Slot>& locals);
  const Point* link(const Command& command, std::uint32_t number, const Point* next, Exits exits);
  void findLiveness();
  void findQuotients();
  void name(Slot slot, const std::string& text);
  Slot slotOf(Variable x, const Point& point) const;
  std::optional<Slot> flagOf(Variable x, const Point& point) const;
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
  const Point* start_;
};

}  // namespace imp::validate
