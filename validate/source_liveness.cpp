// Liveness of the source's variables, by the usual backward data-flow analysis. The IR has to agree
// with the source only on live variables. A variable is also live where it is observable without
// being read: in the final state, in a handler, or in a caller.
//
// A second, forward analysis finds which assignments `q := a / b` are still available at each
// point, because the compiler may compute a later `a - q * b` as a remainder.
#include <algorithm>

#include "lang/variables.h"
#include "validate/source_machine.h"

namespace imp::validate {

using Phase = hints::Origin::Phase;

// Collects the uses and definitions of one step. It follows the order of evaluation, because a call
// may set a variable in the middle of an expression.
class SourceMachine::Uses {
 public:
  Uses(const SourceMachine& machine, Point& point) : machine_(machine), point_(point) {}

  void ofStep() {
    const Command& command = *point_.command;
    if (const BoolPtr* condition = conditionOf(point_)) of(**condition);
    if (const ArithPtr* operand = operandOf(point_)) of(**operand);
    if (const ArrayValue* value = shapeOf(command).array) {
      for (const ArithPtr& part : value->size ? std::vector{value->size} : value->elements)
        of(*part);
    }
    match(
        command, [&](const Assign& c) { set(c.variable); },
        [&](const Input& c) { set(c.variable); }, [&](const AssignArray& c) { set(c.array); },
        [&](const NewVar&) { set(point_.bound); },
        [&](const NewArray&) {
          const auto& holders = machine_.layout_.holders;
          set(point_.bound);
          if (holders.contains(point_.bound)) set(holders.at(point_.bound));
        },
        [&](const AssignElement& c) {
          of(*c.index);
          of(*c.value);
          read(c.array);
        },
        [&](const Return&) { set(point_.result); },
        [&](const While&) { countIterationAt(Phase::Test); },
        [&](const Repeat&) { countIterationAt(Phase::Head); },
        // These use no variable outside the condition or the operand.
        [](const OneOf<Skip, Sequence, If, Assert, Print, PutText, Invoke, Jump, Try> auto&) {});
  }

 private:
  void countIterationAt(Phase phase) {
    if (point_.phase == phase && machine_.settings_.limits.maxIterations)
      read(machine_.hints_.iterations);
  }

  void read(Slot slot) {
    if (!point_.set.contains(slot)) point_.read.insert(slot);
  }
  void set(Slot slot) {
    point_.set.insert(slot);
    point_.changed.insert(slot);
  }
  void read(Variable x) {
    read(machine_.slotOf(x, point_));
    if (const std::optional<Slot> flag = machine_.flagOf(x, point_)) read(*flag);
  }
  void set(Variable x) {
    set(machine_.slotOf(x, point_));
    if (const std::optional<Slot> flag = machine_.flagOf(x, point_)) set(*flag);
  }

  // Visits a phrase that is evaluated only conditionally. Returns the variables that are certainly
  // set if the phrase is evaluated.
  template <class Phrase>
  std::set<Slot> setIfEvaluated(const Phrase& phrase) {
    const std::set<Slot> before = point_.set;
    of(phrase);
    return std::exchange(point_.set, before);
  }

  void of(const Arith& arith) {
    match(
        arith, [](const Number&) {}, [](const Read&) {}, [&](Variable x) { read(x); },
        [&](const Length& a) { read(a.array); }, [&](const Negation& a) { of(*a.operand); },
        [&](const Operation& a) {
          of(*a.left);
          of(*a.right);
        },
        [&](const Element& a) {
          of(*a.index);
          read(a.array);
        },
        [&](const Conditional& a) {
          of(*a.condition);
          const std::set<Slot> one = setIfEvaluated(*a.consequent);
          for (const Slot slot : setIfEvaluated(*a.alternative)) {
            if (one.contains(slot)) set(slot);
          }
        },
        [&](const Call& a) { of(a); });
  }

  void of(const Call& call) {
    const Routine& callee = machine_.calleeOf(call);
    for (const Argument& argument : call.arguments) {
      if (argument.passing == Passing::Value) of(*argument.value);
      if (argument.passing == Passing::Array) read(argument.variable);
    }
    for (const Slot slot : callee.used) read(slot);
    if (machine_.halts_) {
      for (const Slot slot : machine_.shownAt(Cause::Halted, *point_.routine)) read(slot);
    }
    point_.changed.insert(callee.changed.begin(), callee.changed.end());
    for (const Argument& argument : call.arguments) {
      if (argument.passing == Passing::Result) set(argument.variable);
    }
    point_.calls.push_back(&call);
  }

  void of(const Bool& boolean) {
    match(
        boolean, [](const Truth&) {}, [&](const Not& b) { of(*b.operand); },
        [&](const Comparison& b) {
          of(*b.left);
          of(*b.right);
        },
        [&](const Junction& b) {
          of(*b.left);
          if (machine_.settings_.semantics.logic == Logic::Strict) return of(*b.right);
          setIfEvaluated(*b.right);
        });
  }

  const SourceMachine& machine_;
  Point& point_;
};

std::set<Slot> SourceMachine::shownAt(Cause cause, const Routine& routine) const {
  const bool isMain = &routine == &main();
  std::set<Slot> shown = cause == Cause::NumberLimit ? std::set<Slot>{} : routine.arrayParameters;
  if (!isMain && catches_ && isCaught(cause)) shown.merge(std::set(routine.used));
  const bool shows = (settings_.showState == ShowState::Always && cause != Cause::NumberLimit) ||
                     (settings_.showState == ShowState::OnNormalEnd && cause == Cause::Halted);
  for (Slot slot = 0; shows && slot < layout_.freeCount; ++slot) {
    if (isMain || routine.used.contains(slot)) shown.insert(slot);
  }
  return shown;
}

std::set<Slot> SourceMachine::seenAt(Cause cause, const Point& point) const {
  return point.handler && isCaught(cause) ? point.handler->live : shownAt(cause, *point.routine);
}

void SourceMachine::findLiveness() {
  for (Point& point : points_) {
    const Routine& routine = *point.routine;
    const auto* jump = point.command ? as<Jump>(*point.command) : nullptr;
    const bool ends = !point.command || (jump && *jump == Jump::Halt);
    std::set<Slot>& live = point.live = shownAt(ends ? Cause::Halted : Cause::Aborted, routine);
    if (&point == main().exit) continue;
    live.insert(layout_.needless);
    // A global array may be read through a parameter that aliases it, so it is always live.
    for (const Slot slot : routine.used) {
      if (!point.command || layout_.isArray(slot)) live.insert(slot);
    }
    if (!point.command) {
      live.merge(std::set(routine.results));
      live.insert(routine.result());
      continue;
    }
    Uses(*this, point).ofStep();
    live.merge(std::set(point.read));
    live.merge(std::set(point.holders));
    if (!routine.frame.empty()) live.insert(routine.depth());
  }
  for (bool hasGrown = true; std::exchange(hasGrown, false);) {
    for (auto point = points_.rbegin(); point != points_.rend(); ++point) {
      for (const Point* successor : {point->next, point->otherwise}) {
        for (const Slot slot : successor ? successor->live : point->set)
          hasGrown = (!point->set.contains(slot) && point->live.insert(slot).second) || hasGrown;
      }
      for (const Slot slot : point->handler ? point->handler->live : point->live)
        hasGrown = point->live.insert(slot).second || hasGrown;
    }
  }
}

void SourceMachine::findQuotients() {
  std::map<const Point*, int> predecessorCounts;
  for (const Routine& routine : routines_) ++predecessorCounts[routine.start];
  for (const Point& point : points_) {
    ++predecessorCounts[point.next];
    ++predecessorCounts[point.otherwise];
  }
  std::map<const Point*, Point*> writable;
  for (Point& point : points_) writable[&point] = &point;
  for (Point& point : points_) {
    const ArithPtr* operand = point.command ? operandOf(point) : nullptr;
    if (!operand || predecessorCounts[point.next] > 1) continue;
    std::vector<const Point*> known = point.quotients;
    const auto* a = as<Operation>(**operand);
    const auto isPlain = [](const ArithPtr& part) {
      return as<Variable>(*part) || as<Number>(*part);
    };
    if (a && a->op == Operator::Divide && isPlain(a->left) && isPlain(a->right) &&
        (as<Assign>(*point.command) || as<NewVar>(*point.command)))
      known.push_back(&point);
    std::erase_if(known, [&](const Point* earlier) {
      std::set<Slot> involved = earlier == &point ? std::set<Slot>{} : earlier->set;
      for (const Variable x : freeVariables(**operandOf(*earlier)))
        involved.insert(slotOf(x, *earlier));
      return std::ranges::any_of(point.changed, [&](Slot slot) { return involved.contains(slot); });
    });
    writable.at(point.next)->quotients = known;
  }
}

}  // namespace imp::validate
