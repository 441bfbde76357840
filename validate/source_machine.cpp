#include "validate/source_machine.h"

#include <algorithm>

#include "lang/traversal.h"
#include "lang/variables.h"

namespace imp::validate {
namespace {

using Phase = hints::Origin::Phase;

runtime::Site siteOf(Position position) { return runtime::siteAt(position.line, position.column); }

const BoolPtr* conditionOf(const Point& point) {
  if (point.phase == Phase::Head) return nullptr;
  return match(
      *point.command, [](const If& c) { return &c.condition; },
      [](const While& c) { return &c.condition; }, [](const Repeat& c) { return &c.condition; },
      [](const Assert& c) { return &c.condition; },
      [](const auto& /*other*/) -> const BoolPtr* { return nullptr; });
}

const ArithPtr* operandOf(const Point& point) {
  return match(
      *point.command, [](const Assign& c) { return &c.value; },
      [](const NewVar& c) { return &c.initializer; }, [](const Print& c) { return &c.value; },
      [](const auto& /*other*/) -> const ArithPtr* { return nullptr; });
}

}  // namespace

// The rules for expressions. What is not evaluated is under a `when` that is false.
class SourceMachine::Evaluation {
 public:
  Evaluation(const SourceMachine& machine, SourceRun& run, Integers& integers, const Values& values)
      : machine_(machine), run_(run), z_(integers), values_(values) {}

  Integer valueOf(Slot slot) const {
    return run_.assigned.contains(slot) ? run_.assigned.at(slot) : values_(slot);
  }

  Integer of(const Arith& arith, const z3::expr& when) {
    const runtime::Site site = siteOf(arith.position);
    return match(
        arith,
        [&](const Number& a) {
          run_.history.admit(when, z_.constant(a.value), site);
          return z_.constant(a.value);
        },
        [&](Variable x) {
          if (const std::optional<Slot> flag = machine_.flagOf(x, *run_.point))
            run_.history.stop(both(when, z_.equal(valueOf(*flag), z_.constant(0))), Cause::Unset,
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
        [&](const Read&) { return run_.history.read(when, site, ""); },
        [](const auto& /*other*/) -> Integer {
          throw Unmodelled("arrays and calls are not modelled");
        });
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
  Integer operation(const Operation& a, runtime::Site site, const z3::expr& when) {
    const Integer left = of(*a.left, when);
    const Integer right = of(*a.right, when);
    const Subtraction subtraction = machine_.settings_.semantics.subtraction;
    if (a.op == Operator::Subtract && subtraction != Subtraction::Integer) {
      const z3::expr isBelow = z_.less(left, right);
      if (subtraction == Subtraction::Error)
        run_.history.stop(both(when, isBelow), Cause::NegativeDifference, site);
      const Integer difference =
          run_.history.apply(both(when, negated(isBelow)), a.op, left, right, site);
      return subtraction == Subtraction::Error ? difference
                                               : z_.select(isBelow, z_.constant(0), difference);
    }
    const auto* exponent = as<Number>(*a.right);
    if (a.op != Operator::Power || !exponent || exponent->value < 2 || exponent->value > 8)
      return run_.history.apply(when, a.op, left, right, site);
    // No partial product is larger than the power, so one passes the number limit only if that
    // does.
    Integer product = left;
    for (int times = 1; times < exponent->value; ++times)
      product = run_.history.apply(when, Operator::Multiply, product, left, site);
    return product;
  }

  const SourceMachine& machine_;
  SourceRun& run_;
  Integers& z_;
  const Values& values_;
};

SourceMachine::SourceMachine(const Program& program, const Settings& settings, const Layout& layout,
                             const hints::Hints& hints)
    : program_(program), settings_(settings), layout_(layout), hints_(hints) {
  if (!program.procedures.empty()) throw Unmodelled("procedures are not modelled");
  for (Variable x; x.slot < program.names.size(); ++x.slot) {
    if (program.names.isArray(x)) throw Unmodelled("arrays are not modelled");
  }
  const std::vector<Variable> free = stateVariables(program);
  if (free.size() != layout.freeCount)
    throw Unmodelled("the image does not list the free variables");
  for (Slot slot = 0; slot < free.size(); ++slot) {
    if (layout.labels.at(slot) != program.names[free[slot]])
      throw Unmodelled("the image does not list the free variables");
    globals_[free[slot]] = slot;
    name(slot, layout.labels[slot]);
    if (settings.semantics.unset == Unset::Error)
      name(layout.firstFlag + slot, "whether " + layout.labels[slot] + " is set");
  }
  name(layout.needless, "the count of needless operands");
  name(hints.iterations, "the count of iterations");
  points_.push_back({nullptr, Phase::Start, {}});
  number(*program.body, {});
  start_ = link(*program.body, 0, &end(), {});
  findLiveness();
  findQuotients();
}

void SourceMachine::name(Slot slot, const std::string& text) {
  const bool isConstant = slot < layout_.labels.size() && parseInteger(layout_.labels[slot]);
  if (slot >= layout_.labels.size() || isConstant || !names_.emplace(slot, text).second)
    throw Unmodelled("`" + text + "` has no slot of its own");
}

void SourceMachine::number(const Command& command, const std::map<Variable, Slot>& locals) {
  const auto own = static_cast<std::uint32_t>(ends_.size());
  ends_.emplace_back();
  const auto add = [&](Phase phase) {
    return byOrigin_[{own, phase}] = &points_.emplace_back(Point{&command, phase, locals});
  };
  std::map<Variable, Slot> inside = locals;
  if (as<Try>(command)) throw Unmodelled("`try` is not modelled");
  if (as<While>(command) || as<Repeat>(command)) {
    add(Phase::Test);
    byOrigin_[{own, Phase::Shortcut}] = add(Phase::Head);
  } else if (const auto* c = as<NewVar>(command)) {
    inside[c->variable] = add(Phase::Start)->bound = hints_.locals.at(own);
    name(hints_.locals.at(own), program_.names[c->variable]);
  } else if (!as<Skip>(command) && !as<Sequence>(command)) {
    add(Phase::Start);
  }
  rewriteParts(std::make_shared<const Command>(command), {.command = [&](const CommandPtr& part) {
                 number(*part, inside);
                 return part;
               }});
  ends_[own] = static_cast<std::uint32_t>(ends_.size());
}

const Point* SourceMachine::link(const Command& command, std::uint32_t number, const Point* next,
                                 Exits exits) {
  if (as<Skip>(command)) return next;
  if (const auto* c = as<Sequence>(command)) {
    std::vector<std::uint32_t> numbers{number + 1};
    while (numbers.size() < c->commands.size()) numbers.push_back(ends_[numbers.back()]);
    for (std::size_t index = numbers.size(); index-- > 0;)
      next = link(*c->commands[index], numbers[index], next, exits);
    return next;
  }
  if (as<While>(command) || as<Repeat>(command)) {
    Point* head = byOrigin_.at({number, Phase::Head});
    Point* test = byOrigin_.at({number, Phase::Test});
    const auto* c = as<While>(command);
    head->next = c ? test : link(*as<Repeat>(command)->body, number + 1, test, {next, test});
    test->next = c ? link(*c->body, number + 1, head, {next, head}) : next;
    test->otherwise = c ? next : head;
    return head;
  }
  Point* point = byOrigin_.at({number, Phase::Start});
  point->next = next;
  if (const auto* c = as<NewVar>(command)) point->next = link(*c->body, number + 1, next, exits);
  if (const auto* c = as<Jump>(command))
    point->next =
        *c == Jump::Break ? exits.broken : (*c == Jump::Continue ? exits.continued : nullptr);
  if (const auto* c = as<If>(command)) {
    point->next = link(*c->consequent, number + 1, next, exits);
    point->otherwise = link(*c->alternative, ends_[number + 1], next, exits);
  }
  return point;
}

const Point& SourceMachine::at(hints::Origin origin) const {
  const auto found = byOrigin_.find({origin.command, origin.phase});
  if (found == byOrigin_.end()) throw Unmodelled("a hint names no place in the source");
  return *found->second;
}

Slot SourceMachine::slotOf(Variable x, const Point& point) const {
  return point.locals.contains(x) ? point.locals.at(x) : globals_.at(x);
}

std::optional<Slot> SourceMachine::flagOf(Variable x, const Point& point) const {
  if (settings_.semantics.unset != Unset::Error || point.locals.contains(x) ||
      std::ranges::count(program_.declared, x) > 0)
    return std::nullopt;
  return layout_.firstFlag + globals_.at(x);
}

std::set<Slot> SourceMachine::shownAt(Cause cause) const {
  std::set<Slot> shown;
  const bool shows = settings_.showState == ShowState::Always ||
                     (settings_.showState == ShowState::OnNormalEnd && cause == Cause::Halted);
  for (Slot slot = 0; shows && slot < layout_.freeCount; ++slot) shown.insert(slot);
  return shown;
}

std::set<Slot> SourceMachine::readBy(const Point& point) const {
  const auto* jump = point.command ? as<Jump>(*point.command) : nullptr;
  std::set<Slot> read =
      shownAt(!point.command || (jump && *jump == Jump::Halt) ? Cause::Halted : Cause::Aborted);
  if (!point.command) return read;
  read.insert(layout_.needless);
  const bool counts =
      as<While>(*point.command) ? point.phase == Phase::Test : point.phase == Phase::Head;
  if (counts && settings_.limits.maxIterations) read.insert(hints_.iterations);
  std::set<Variable> variables;
  if (const BoolPtr* condition = conditionOf(point))
    variables = freeVariables(*makeCommand(Assert{*condition}));
  if (const ArithPtr* operand = operandOf(point)) variables = freeVariables(**operand);
  for (const Variable x : variables) {
    read.insert(slotOf(x, point));
    if (const std::optional<Slot> flag = flagOf(x, point)) read.insert(*flag);
  }
  return read;
}

std::set<Slot> SourceMachine::setBy(const Point& point) const {
  if (as<NewVar>(*point.command)) return {point.bound};
  const auto* assignment = as<Assign>(*point.command);
  const auto* input = as<Input>(*point.command);
  if (!assignment && !input) return {};
  const Variable x = assignment ? assignment->variable : input->variable;
  return {slotOf(x, point), flagOf(x, point).value_or(slotOf(x, point))};
}

void SourceMachine::findLiveness() {
  for (Point& point : points_) point.live = readBy(point);
  for (bool hasGrown = true; std::exchange(hasGrown, false);) {
    for (auto point = points_.rbegin(); point->command; ++point) {
      const std::set<Slot> set = setBy(*point);
      for (const Point* successor : {point->next, point->otherwise}) {
        for (const Slot slot : successor ? successor->live : set)
          hasGrown = (!set.contains(slot) && point->live.insert(slot).second) || hasGrown;
      }
    }
  }
}

void SourceMachine::findQuotients() {
  std::map<const Point*, int> ways;
  for (const Point& point : points_) {
    ++ways[point.next];
    ++ways[point.otherwise];
  }
  std::map<const Point*, Point*> writable;
  for (Point& point : points_) writable[&point] = &point;
  for (Point& point : points_) {
    const ArithPtr* operand = point.command ? operandOf(point) : nullptr;
    if (!operand || ways[point.next] > 1 || point.next == start_) continue;
    std::vector<const Point*> known = point.quotients;
    const auto* a = as<Operation>(**operand);
    const auto isPlain = [](const ArithPtr& part) {
      return as<Variable>(*part) || as<Number>(*part);
    };
    if (a && a->op == Operator::Divide && isPlain(a->left) && isPlain(a->right) &&
        !as<Print>(*point.command))
      known.push_back(&point);
    std::erase_if(known, [&](const Point* earlier) {
      std::set<Slot> involved = earlier == &point ? std::set<Slot>{} : setBy(*earlier);
      for (const Variable x : freeVariables(**operandOf(*earlier)))
        involved.insert(slotOf(x, *earlier));
      return std::ranges::any_of(setBy(point), [&](Slot slot) { return involved.contains(slot); });
    });
    writable.at(point.next)->quotients = known;
  }
}

z3::expr SourceMachine::knownOf(Slot slot, const Point& point, Integers& integers,
                                const Values& values) const {
  for (const Point* earlier : point.quotients) {
    const auto* assignment = as<Assign>(*earlier->command);
    if (slot != (assignment ? slotOf(assignment->variable, *earlier) : earlier->bound)) continue;
    SourceRun run{integers.truth(true), earlier, History(integers, settings_)};
    const Integer quotient =
        Evaluation(*this, run, integers, values).of(**operandOf(*earlier), run.condition);
    return both(negated(run.history.hasStopped()), values(slot).term == quotient.term);
  }
  return integers.truth(true);
}

std::vector<SourceRun> SourceMachine::step(const SourceRun& run, Integers& integers,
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
    entering.history.stop(
        negated(integers.less(count, integers.constant(*settings_.limits.maxIterations))),
        Cause::IterationLimit, site);
    entering.assigned.insert_or_assign(hints_.iterations,
                                       integers.add(count, integers.constant(1)));
  };
  if (const BoolPtr* condition = conditionOf(point)) {
    const z3::expr holds = evaluate.of(**condition, always);
    if (as<Assert>(command)) after.history.stop(negated(holds), Cause::AssertFailed, site);
    if (!as<Assert>(command)) {
      SourceRun taken{both(run.condition, holds), point.next, after.history, after.assigned};
      if (as<While>(command)) enterBody(taken);
      return {
          taken,
          {both(run.condition, negated(holds)), point.otherwise, after.history, after.assigned}};
    }
  }
  std::optional<Integer> value;
  if (const ArithPtr* operand = operandOf(point)) value = evaluate.of(**operand, always);
  const auto assign = [&](Variable x, const Integer& to) {
    after.assigned.insert_or_assign(slotOf(x, point), to);
    if (const std::optional<Slot> flag = flagOf(x, point))
      after.assigned.insert_or_assign(*flag, integers.constant(1));
  };
  match(
      command, [&](const Assign& c) { assign(c.variable, *value); },
      [&](const NewVar&) { after.assigned.insert_or_assign(point.bound, *value); },
      [&](const Input& c) {
        assign(c.variable, after.history.read(always, site, program_.names[c.variable]));
      },
      [&](const Print& c) { after.history.write(*value, c.endsLine); },
      [&](const PutText& c) { after.history.write(c.text); },
      [&](const Repeat&) { enterBody(after); },
      [&](Jump c) {
        if (!point.next)
          after.history.stop(always, c == Jump::Halt ? Cause::Halted : Cause::Aborted, site);
      },
      [](const auto& /*nothingMore*/) {});
  after.point = point.next ? point.next : &end();
  return {after};
}

}  // namespace imp::validate
