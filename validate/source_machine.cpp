// Builds the control-flow graph of the source. The hints refer to commands by number, so this file
// numbers them independently, by the rule in hints/hints.h. It also checks that the hints give each
// variable a slot of its own.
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

CommandShape shapeOf(const Command& command) {
  using Shape = CommandShape;
  return match(
      command, [](const OneOf<If, Assert> auto& c) { return Shape{.condition = &c.condition}; },
      [](const OneOf<While, Repeat> auto& c) {
        return Shape{.condition = &c.condition, .isLoop = true};
      },
      [](const OneOf<Assign, Return> auto& c) { return Shape{.operand = &c.value}; },
      [](const Invoke& c) { return Shape{.operand = &c.call}; },
      [](const NewVar& c) { return Shape{.operand = &c.initializer, .bound = c.variable}; },
      [](const NewArray& c) { return Shape{.array = &c.initializer, .bound = c.array}; },
      [](const AssignArray& c) { return Shape{.array = &c.value}; },
      [](const Print& c) { return Shape{.operand = &c.value, .isInputOrOutput = true}; },
      [](const OneOf<Input, PutText> auto&) { return Shape{.isInputOrOutput = true}; },
      [](const OneOf<Skip, Sequence, AssignElement, Jump, Try> auto&) { return Shape{}; });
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
  for (const hints::ClosedForm& closedForm : hints.closedForms) {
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

// The points are linked later, because the closed forms must first be put in front of their loops.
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

// A closed form is executed like any other command. closed_form.h proves separately that adding it
// changes nothing observable.
void SourceMachine::addClosedForm(const hints::ClosedForm& closedForm) {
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
  if (const CommandShape shape = shapeOf(command); shape.isLoop) {
    add(Phase::Test);
    add(Phase::Head);
  } else if (shape.bound) {
    const Slot slot = inside.locals[*shape.bound] = add(Phase::Start)->bound =
        hints_.locals.at(own);
    name(slot, *shape.bound);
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
  const auto connect = [&](Phase phase, const Point* successor,
                           const Point* otherwise = nullptr) -> const Point* {
    Point* point = byOrigin_.at({number, phase});
    point->next = successor;
    point->otherwise = otherwise;
    point->handler = exits.handler;
    return point;
  };
  const auto pointAt = [&](Phase phase) { return &at({number, phase}); };
  // If a loop has a closed form, control enters the closed form first.
  const auto loopEntry = [&] {
    return entries_.contains(number) ? entries_.at(number) : pointAt(Phase::Head);
  };
  const std::uint32_t firstPart = number + 1;
  return match(
      command, [&](const Skip&) { return next; },
      [&](const Sequence& c) {
        std::vector<std::uint32_t> numbers{firstPart};
        while (numbers.size() < c.commands.size()) numbers.push_back(ends_[numbers.back()]);
        for (std::size_t index = numbers.size(); index-- > 0;)
          next = link(*c.commands[index], numbers[index], next, exits);
        return next;
      },
      [&](const If& c) {
        return connect(Phase::Start, link(*c.consequent, firstPart, next, exits),
                       link(*c.alternative, ends_[firstPart], next, exits));
      },
      [&](const While& c) {
        const Point* head = connect(Phase::Head, pointAt(Phase::Test));
        connect(Phase::Test, link(*c.body, firstPart, head, {next, head, exits.handler}), next);
        return loopEntry();
      },
      [&](const Repeat& c) {
        const Point* test = connect(Phase::Test, next, pointAt(Phase::Head));
        connect(Phase::Head, link(*c.body, firstPart, test, {next, test, exits.handler}));
        return loopEntry();
      },
      [&](const Try& c) {
        const Point* handler =
            connect(Phase::Catch, link(*c.handler, ends_[firstPart], next, exits));
        return connect(Phase::Start,
                       link(*c.body, firstPart, next, {exits.broken, exits.continued, handler}));
      },
      [&](const OneOf<NewVar, NewArray> auto& c) {
        return connect(Phase::Start, link(*c.body, firstPart, next, exits));
      },
      [&](const Return&) {
        const Point* point = pointAt(Phase::Start);
        return connect(Phase::Start, point->returned ? point->returned : point->routine->exit);
      },
      [&](Jump c) {
        return connect(Phase::Start, c == Jump::Break
                                         ? exits.broken
                                         : (c == Jump::Continue ? exits.continued : nullptr));
      },
      [&](const OneOf<Assign, AssignArray, AssignElement, Input, Print, PutText, Assert,
                      Invoke> auto&) { return connect(Phase::Start, next); });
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
