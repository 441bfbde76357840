// The transition rules of the source: what one step does to symbolic values and to the trace. These
// rules are the specification against which the IR is proved, so they are trusted.
//
// Only commands fork a run. An expression that may not be evaluated, such as the right operand of
// `and`, is evaluated under a guard called `when`, and its errors and effects happen only if the
// guard holds.
#include "lang/variables.h"
#include "validate/source_machine.h"

namespace imp::validate {
namespace {

runtime::Site siteOf(Position position) { return runtime::siteAt(position.line, position.column); }

}  // namespace

// The rules for expressions.
class SourceMachine::Evaluation {
 public:
  Evaluation(const SourceMachine& machine, SourceRun& run, Integers& integers, const Values& values)
      : machine_(machine), run_(run), z_(integers), values_(values) {}

  Integer valueOf(Slot slot) const {
    const Slot canonical = machine_.layout_.canonicalSlot(slot);
    return run_.assigned.contains(canonical) ? run_.assigned.at(canonical) : values_(slot);
  }

  Integer of(const Arith& arith, const z3::expr& when) {
    const runtime::Site site = siteOf(arith.position);
    return match(
        arith,
        [&](const Number& a) {
          run_.trace.checkNumberLimit(when, z_.constant(a.value), site);
          return z_.constant(a.value);
        },
        [&](Variable x) {
          if (const std::optional<Slot> flag = machine_.flagOf(x, *run_.point))
            run_.trace.stop(both(when, z_.equal(valueOf(*flag), z_.constant(0))), Cause::Unset,
                            site, machine_.program_.names[x]);
          return valueOf(machine_.slotOf(x, *run_.point));
        },
        [&](const Negation& a) { return z_.negate(of(*a.operand, when)); },
        [&](const Operation& a) { return operation(a, site, when); },
        [&](const Conditional& a) {
          const z3::expr holds = of(*a.condition, when);
          const Integer consequent = of(*a.consequent, both(when, holds));
          return z_.select(holds, consequent, of(*a.alternative, both(when, negated(holds))));
        },
        [&](const Read&) { return run_.trace.read(when, site, ""); },
        [&](const Length& a) { return valueOf(machine_.slotOf(a.array, *run_.point)); },
        [&](const Element& a) {
          const Integer index = of(*a.index, when);
          const Slot array = indexed(a.array, index, site, when);
          const Integer contents = valueOf(contentsOf(array));
          const Bounds packing = machine_.layout_.elementsOf(array);
          return elementOf(contents.term, index, packing,
                           z_.truth(contents.bounds.isWithin(packing)), run_.trace, z_);
        },
        [&](const Call& a) { return call(a, site, when); });
  }

  void store(const AssignElement& c, runtime::Site site) {
    const Integer index = of(*c.index, z_.truth(true));
    const Integer value = of(*c.value, z_.truth(true));
    const Slot array = indexed(c.array, index, site, z_.truth(true));
    const Integer contents = valueOf(contentsOf(array));
    set(array, valueOf(array), {z3::store(contents.term, index.term, value.term), contents.bounds});
  }

  void make(Slot array, Variable name, const ArrayValue& value, runtime::Site site) {
    const Integer size =
        value.size ? of(*value.size, z_.truth(true)) : z_.constant(value.elements.size());
    z3::expr contents = zeros(z_);
    for (std::size_t index = 0; index < value.elements.size(); ++index)
      contents =
          z3::store(contents, z_.numeral(index), of(*value.elements[index], z_.truth(true)).term);
    run_.trace.requireSize(size, site, machine_.program_.names[name]);
    set(array, size, {contents, {}});
  }

  // Tests the depth limit, and returns the call depth that remains for the callee.
  Integer enterCall(runtime::Site site, const z3::expr& when) {
    const Integer levels = z_.constant(run_.point->levels + 1);
    const Integer depth = valueOf(run_.point->routine->depth());
    run_.trace.stop(both(when, z_.less(depth, levels)), Cause::DepthLimit, site);
    return z_.subtract(depth, levels);
  }

  // Assigns in the middle of a step, so that a later error in the same step sees the new value.
  void change(Slot slot, const Integer& value, const z3::expr& when) {
    const Integer before = valueOf(slot);
    Integer& atStop = run_.atStop.try_emplace(slot, before).first->second;
    atStop = z_.select(both(when, negated(run_.trace.hasStopped())), value, atStop);
    run_.assigned.insert_or_assign(slot, z_.select(when, value, before));
  }

  z3::expr of(const Bool& boolean, const z3::expr& when) {
    return match(
        boolean, [&](const Truth& b) { return z_.truth(b.value); },
        [&](const Not& b) { return negated(of(*b.operand, when)); },
        [&](const Comparison& b) {
          const Integer left = of(*b.left, when);
          const Integer right = of(*b.right, when);
          using enum Relation;
          const z3::expr basic =
              b.relation <= NotEqual
                  ? z_.equal(left, right)
                  : (b.relation == Less || b.relation == GreaterEqual ? z_.less(left, right)
                                                                      : z_.less(right, left));
          return b.relation == Equal || b.relation == Less || b.relation == Greater
                     ? basic
                     : negated(basic);
        },
        [&](const Junction& b) {
          const z3::expr left = of(*b.left, when);
          const z3::expr isNeeded = b.junctor == Junctor::And ? left : negated(left);
          const z3::expr right =
              of(*b.right,
                 machine_.settings_.semantics.logic == Logic::Strict ? when : both(when, isNeeded));
          return b.junctor == Junctor::And ? both(left, right) : either(left, right);
        });
  }

 private:
  Slot indexed(Variable x, const Integer& index, runtime::Site site, const z3::expr& when) {
    const Slot array = machine_.slotOf(x, *run_.point);
    run_.trace.requireIndex(when, index, valueOf(array), site, machine_.program_.names[x]);
    return array;
  }

  void set(Slot array, const Integer& length, const Integer& contents) {
    const Slot canonical = machine_.layout_.canonicalSlot(array);
    run_.assigned.insert_or_assign(canonical, length);
    run_.assigned.insert_or_assign(contentsOf(canonical), contents);
  }

  Integer anyValue() {
    Integer value = z_.fresh();
    z_.assume(negated(run_.trace.isTooLarge(value)));
    return value;
  }

  CallEffects anyEffects(runtime::Site site) {
    CallEffects effects{site, run_.calls.size(), {}, z_.fresh({0, Bounds::infinity()}).term};
    for (const Cause cause : {Cause::Aborted, Cause::DepthLimit, Cause::NumberLimit})
      effects.stops.emplace_back(cause, z_.freshTruth());
    if (machine_.halts_) effects.stops.emplace_back(Cause::Halted, z_.freshTruth());
    return effects;
  }

  // CALL: the `res` parameters are copied out only if the call ends normally.
  Integer call(const Call& a, runtime::Site site, const z3::expr& when) {
    const Point& point = *run_.point;
    const Routine& callee = machine_.calleeOf(a);
    std::vector<Integer> arguments;
    std::set<Slot> passedArrays;
    for (const auto& [passing, value, variable] : a.arguments) {
      if (passing == Passing::Array) {
        const Slot canonical = machine_.layout_.canonicalSlot(machine_.slotOf(variable, point));
        arguments.push_back(addressOfArray(*passedArrays.insert(canonical).first, z_));
      } else {
        arguments.push_back(passing == Passing::Value ? of(*value, when) : z_.constant(0));
      }
    }
    const Integer depth = enterCall(site, when);
    SourceCall made{&callee, anyEffects(site), depth, anyValue(), arguments, {}, {}, {}};
    std::set<Slot> seen = passedArrays;
    seen.insert(callee.used.begin(), callee.used.end());
    for (const Slot x : seen) {
      const bool isArray = machine_.layout_.isArray(x);
      made.before.emplace(x, valueOf(x));
      if (isArray) made.before.emplace(contentsOf(x), valueOf(contentsOf(x)));
      if (!passedArrays.contains(x) && !callee.changed.contains(x)) continue;
      made.after.emplace(
          x, isArray ? z_.fresh(lengths()) : (machine_.isCount(x) ? z_.fresh() : anyValue()));
      if (isArray) made.after.emplace(contentsOf(x), Integer{anyContents(z_), {}});
    }
    for (const auto& [x, value] : made.after) change(x, value, when);
    run_.trace.call(when, made.effects);
    for (std::size_t index = 0; index < a.arguments.size(); ++index) {
      if (a.arguments[index].passing != Passing::Result) continue;
      const Variable x = a.arguments[index].variable;
      change(machine_.slotOf(x, point), made.results.emplace(index, anyValue()).first->second,
             when);
      if (const std::optional<Slot> flag = machine_.flagOf(x, point))
        change(*flag, z_.constant(1), when);
    }
    const auto original = machine_.originalCalls_.find(&a);
    const Call* written = original == machine_.originalCalls_.end() ? &a : original->second;
    if (!run_.calls.emplace(written, made).second)
      throw Unmodelled("one call stands in two places");
    return made.result;
  }

  Integer operation(const Operation& a, runtime::Site site, const z3::expr& when) {
    const Integer left = of(*a.left, when);
    const Integer right = of(*a.right, when);
    const Subtraction subtraction = machine_.settings_.semantics.subtraction;
    if (a.op == Operator::Subtract && subtraction != Subtraction::Integer &&
        site != runtime::unlimited) {
      const z3::expr isBelow = z_.less(left, right);
      if (subtraction == Subtraction::Error)
        run_.trace.stop(both(when, isBelow), Cause::NegativeDifference, site);
      const Integer difference =
          run_.trace.apply(both(when, negated(isBelow)), a.op, left, right, site);
      return subtraction == Subtraction::Error ? difference
                                               : z_.select(isBelow, z_.constant(0), difference);
    }
    const auto* exponent = as<Number>(*a.right);
    if (a.op != Operator::Power || !exponent || exponent->value < 2 || exponent->value > 8)
      return run_.trace.apply(when, a.op, left, right, site);
    // No partial product is larger than the power, so a partial product exceeds the number limit
    // only if the power does.
    Integer product = left;
    for (int times = 1; times < exponent->value; ++times)
      product = run_.trace.apply(when, Operator::Multiply, product, left, site);
    return product;
  }

  const SourceMachine& machine_;
  SourceRun& run_;
  Integers& z_;
  const Values& values_;
};

z3::expr SourceMachine::knownOf(Slot slot, const Point& point, Integers& integers,
                                const Values& values) const {
  for (const Point* earlier : point.quotients) {
    const auto* assignment = as<Assign>(*earlier->command);
    if (slot != (assignment ? slotOf(assignment->variable, *earlier) : earlier->bound)) continue;
    SourceRun run{integers.truth(true), earlier, Trace(integers, settings_)};
    const Integer quotient =
        Evaluation(*this, run, integers, values).of(**operandOf(*earlier), run.condition);
    return both(negated(run.trace.hasStopped()), values(slot).term == quotient.term);
  }
  return integers.truth(true);
}

z3::expr SourceMachine::holds(const BoolPtr& condition, const hints::CutPoint& cutPoint,
                              Integers& integers, const Values& values) const {
  const Point& point = at(cutPoint.origin);
  const Point& head = cutPoint.loop ? at(cutPoint.loop->head) : point;
  for (const Variable x : freeVariables(*makeCommand(Assert{condition}))) {
    const Slot slot = slotOf(x, point);
    if (!point.live.contains(slot) && !head.live.contains(slot)) return integers.truth(true);
  }
  SourceRun run{integers.truth(true), &point, Trace(integers, settings_)};
  return Evaluation(*this, run, integers, values).of(*condition, run.condition);
}

std::vector<SourceRun> SourceMachine::step(const SourceRun& run, Integers& integers,
                                           const Values& values) const {
  std::vector<SourceRun> ends;
  for (SourceRun& next : stepPart(run, integers, values)) {
    if (!next.point->isInternal) {
      ends.push_back(std::move(next));
    } else if (!next.condition.is_false()) {
      std::ranges::move(step(next, integers, values), std::back_inserter(ends));
    }
  }
  return ends;
}

std::vector<SourceRun> SourceMachine::stepPart(const SourceRun& run, Integers& integers,
                                               const Values& values) const {
  const Point& point = *run.point;
  if (!point.command) return {run};
  const Command& command = *point.command;
  const runtime::Site site = siteOf(command.position);
  const z3::expr always = integers.truth(true);
  SourceRun after = run;
  Evaluation evaluate(*this, after, integers, values);
  const auto enterBody = [&](SourceRun& entering) {
    if (!settings_.limits.maxIterations) return;
    const Integer count = evaluate.valueOf(hints_.iterations);
    entering.trace.stop(
        negated(integers.less(count, integers.constant(*settings_.limits.maxIterations))),
        Cause::IterationLimit, site);
    entering.assigned.insert_or_assign(hints_.iterations,
                                       integers.add(count, integers.constant(1)));
  };
  if (point.entersCall) evaluate.enterCall(site, always);
  if (const BoolPtr* condition = conditionOf(point)) {
    const z3::expr holds = evaluate.of(**condition, always);
    if (as<Assert>(command)) after.trace.stop(negated(holds), Cause::AssertFailed, site);
    if (!as<Assert>(command)) {
      SourceRun taken = after;
      taken.condition = both(run.condition, holds);
      taken.point = point.next;
      if (as<While>(command)) enterBody(taken);
      after.condition = both(run.condition, negated(holds));
      after.point = point.otherwise;
      return {taken, after};
    }
  }
  std::optional<Integer> value;
  if (const ArithPtr* operand = operandOf(point)) value = evaluate.of(**operand, always);
  const auto assign = [&](Variable x, const Integer& to) {
    const auto set = [&](Slot slot, const Integer& given) {
      if (point.next->isInternal) return evaluate.change(slot, given, always);
      after.assigned.insert_or_assign(slot, given);
    };
    set(slotOf(x, point), to);
    if (const std::optional<Slot> flag = flagOf(x, point)) set(*flag, integers.constant(1));
  };
  match(
      command, [&](const Assign& c) { assign(c.variable, *value); },
      [&](const NewVar&) { after.assigned.insert_or_assign(point.bound, *value); },
      [&](const Return&) { after.assigned.insert_or_assign(point.result, *value); },
      [&](const Input& c) {
        assign(c.variable, after.trace.read(always, site, program_.names[c.variable]));
      },
      [&](const Print& c) { after.trace.write(*value, c.endsLine); },
      [&](const AssignElement& c) { evaluate.store(c, site); },
      [&](const AssignArray& c) { evaluate.make(slotOf(c.array, point), c.array, c.value, site); },
      [&](const NewArray& c) { evaluate.make(point.bound, c.array, c.initializer, site); },
      [&](const PutText& c) { after.trace.write(c.text); },
      [&](const Repeat&) { enterBody(after); },
      [&](Jump c) {
        if (!point.next)
          after.trace.stop(always, c == Jump::Halt ? Cause::Halted : Cause::Aborted, site);
      },
      // These do nothing beyond evaluating the condition or the operand, and going to a successor.
      [](const OneOf<Skip, Sequence, If, While, Assert, Invoke, Try> auto&) {});
  after.point = point.next ? point.next : point.routine->exit;
  return {after};
}

}  // namespace imp::validate
