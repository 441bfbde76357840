#include "validate/source_machine.h"

#include <algorithm>

#include "lang/traversal.h"
#include "lang/variables.h"

namespace imp::validate {

using Phase = hints::Origin::Phase;

Slot Layout::canonicalSlot(Slot slot) const {
  for (const auto& [alias, canonical] : aliases) {
    if (slot == alias || slot == contentsOf(alias))
      return slot == alias ? canonical : contentsOf(canonical);
  }
  return slot;
}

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
      [](const Invoke& c) { return &c.call; }, [](const Return& c) { return &c.value; },
      [](const auto& /*other*/) -> const ArithPtr* { return nullptr; });
}

const ArrayValue* arrayValueOf(const Point& point) {
  if (const auto* c = as<NewArray>(*point.command)) return &c->initializer;
  return as<AssignArray>(*point.command) ? &as<AssignArray>(*point.command)->value : nullptr;
}

SourceMachine::SourceMachine(const Program& program, const Settings& settings, Layout& layout,
                             const hints::Hints& hints)
    : program_(program), settings_(settings), layout_(layout), hints_(hints) {
  for (Variable x; x.slot < program.names.size(); ++x.slot) {
    if (program.names.isArray(x) && !Trace::allowsEveryLength(settings))
      throw Unmodelled("arrays under so low a number limit are not modelled");
  }
  const std::vector<Variable> free = stateVariables(program);
  if (free.size() != layout.freeCount)
    throw Unmodelled("the image does not list the free variables");
  for (Slot slot = 0; slot < free.size(); ++slot) {
    if (layout.nameOf(slot) != program.names[free[slot]])
      throw Unmodelled("the image does not list the free variables");
    globals_[free[slot]] = slot;
    name(slot, free[slot]);
    if (settings.semantics.unset == Unset::Error)
      name(layout.firstFlag + slot, "whether " + layout.labels[slot] + " is set");
  }
  name(layout.needless, "the count of needless operands");
  name(hints.iterations, "the count of iterations");
  forEachCommand(program, [&](const Command& command) {
    catches_ = catches_ || as<Try>(command);
    halts_ = halts_ || (as<Jump>(command) && *as<Jump>(command) == Jump::Halt);
  });
  routines_.resize(1 + program.procedures.size());
  if (!program.procedures.empty()) addFrames();
  addRoutine(routines_.front(), program.body, {});
  std::vector<std::uint32_t> firstNumbers;
  for (std::size_t index = 0; index < program.procedures.size(); ++index) {
    firstNumbers.push_back(static_cast<std::uint32_t>(ends_.size()));
    addProcedure(index);
  }
  for (const hints::InlinedCall& inlined : hints.inlinedCalls) addInlinedBody(inlined);
  std::vector<std::size_t> firstPoints;
  for (const hints::Shortcut& closedForm : hints.closedForms) {
    firstPoints.push_back(points_.size());
    addClosedForm(closedForm);
  }
  firstPoints.push_back(points_.size());
  routines_.front().start = link(*program.body, 0, main().exit, {});
  for (std::size_t index = 0; index < firstNumbers.size(); ++index) {
    Routine& routine = routines_[index + 1];
    const Point* last = link(*lastReturn_, ends_[firstNumbers[index]], routine.exit, {});
    routine.start = link(*program.procedures[index].body, firstNumbers[index], last, {});
  }
  findGlobalsUsed();
  expandInlinedCalls();
  for (std::size_t each = 0; each < hints.closedForms.size(); ++each) {
    const Point& head = at({hints.closedForms[each].loop, Phase::Head});
    for (std::size_t index = firstPoints[each]; index < firstPoints[each + 1]; ++index) {
      points_[index].position = head.position;
      points_[index].handler = head.handler;
    }
  }
  findDepths();
  findLiveness();
  findQuotients();
  findAliasings();
}

// The links wait for the shortcuts, which stand in front of loops.
void SourceMachine::addRoutine(Routine& routine, const CommandPtr& body, Point around) {
  around.routine = &routine;
  routine.exit = &points_.emplace_back(Point{nullptr, body->end, Phase::Start, &routine});
  number(*body, around);
}

void SourceMachine::name(Slot slot, const std::string& text) {
  const bool isConstant = slot < layout_.labels.size() && parseInteger(layout_.labels[slot]);
  if (slot >= layout_.labels.size() || isConstant || !names_.emplace(slot, text).second)
    throw Unmodelled("`" + text + "` has no slot of its own");
}

void SourceMachine::name(Slot slot, Variable x) {
  const bool isArray = program_.names.isArray(x);
  name(slot, isArray ? "length(" + program_.names[x] + ")" : program_.names[x]);
  if (layout_.isArray(slot) != isArray)
    throw Unmodelled("`" + program_.names[x] + "` has the wrong kind of slot");
}

// It is run like any command. That it changes nothing in the end is proved apart, in shortcut.h.
void SourceMachine::addClosedForm(const hints::Shortcut& closedForm) {
  const auto own = static_cast<std::uint32_t>(ends_.size());
  forEachCommand(*closedForm.command, [&](const Command& part) {
    if (!as<Assign>(part) && !as<If>(part) && !as<Sequence>(part) && !as<Skip>(part))
      throw Unmodelled("a closed form does more than assign and branch");
  });
  const Point& head = at({closedForm.loop, Phase::Head});
  for (const Variable x : freeVariables(*closedForm.command)) {
    if (x.slot < hints::firstSlotVariable)
      throw Unmodelled("a closed form is not written on slots");
    const Slot slot = slotOf(x, head);
    if (isVariable(slot)) continue;
    name(slot, "part " + std::to_string(slot) + " of a closed form");
    temporaries_.insert(slot);
  }
  number(*closedForm.command, head);
  entries_[closedForm.loop] = link(*closedForm.command, own, &head, {});
}

void SourceMachine::number(const Command& command, const Point& around) {
  const auto own = static_cast<std::uint32_t>(ends_.size());
  ends_.emplace_back();
  const auto add = [&](Phase phase) {
    return byOrigin_[{own, phase}] = &points_.emplace_back(around.inSameScope(&command, phase));
  };
  Point inside = around.inSameScope(nullptr);
  if (as<Try>(command)) add(Phase::Catch);
  if (as<While>(command) || as<Repeat>(command)) {
    add(Phase::Test);
    add(Phase::Head);
  } else if (as<NewVar>(command) || as<NewArray>(command)) {
    const Variable x =
        as<NewVar>(command) ? as<NewVar>(command)->variable : as<NewArray>(command)->array;
    const Slot slot = inside.locals[x] = add(Phase::Start)->bound = hints_.locals.at(own);
    name(slot, x);
    if (layout_.holders.contains(slot)) inside.holders.insert(layout_.holders.at(slot));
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
    head->next =
        c ? test : link(*as<Repeat>(command)->body, number + 1, test, {next, test, exits.handler});
    test->next = c ? link(*c->body, number + 1, head, {next, head, exits.handler}) : next;
    head->handler = test->handler = exits.handler;
    test->otherwise = c ? next : head;
    return entries_.contains(number) ? entries_.at(number) : head;
  }
  Point* point = byOrigin_.at({number, Phase::Start});
  point->next = next;
  point->handler = exits.handler;
  if (const auto* c = as<Try>(command)) {
    Point* handler = byOrigin_.at({number, Phase::Catch});
    handler->next = link(*c->handler, ends_[number + 1], next, exits);
    handler->handler = exits.handler;
    point->next = link(*c->body, number + 1, next, {exits.broken, exits.continued, handler});
  }
  if (const auto* c = as<NewVar>(command)) point->next = link(*c->body, number + 1, next, exits);
  if (const auto* c = as<NewArray>(command)) point->next = link(*c->body, number + 1, next, exits);
  if (as<Return>(command)) point->next = point->returned ? point->returned : point->routine->exit;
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
  if (x.slot >= hints::firstSlotVariable) return x.slot - hints::firstSlotVariable;
  return point.locals.contains(x) ? point.locals.at(x) : globals_.at(x);
}

std::optional<Slot> SourceMachine::flagOf(Variable x, const Point& point) const {
  if (settings_.semantics.unset != Unset::Error || point.locals.contains(x) ||
      x.slot >= hints::firstSlotVariable || program_.names.isArray(x) ||
      std::ranges::count(program_.declared, x) > 0)
    return std::nullopt;
  return layout_.firstFlag + globals_.at(x);
}

}  // namespace imp::validate
