// The interprocedural summaries that let each procedure be proved apart from its callers: its
// frame, the globals that it may read and change, whether it does input or output, how deep in the
// call stack it can run, and how its array parameters can alias. They are computed from the source,
// and only the slots of the frames come from the hints.
#include <algorithm>

#include "lang/traversal.h"
#include "lang/variables.h"
#include "validate/source_machine.h"

namespace imp::validate {
namespace {

// Each aliasing case needs a proof of the whole procedure.
constexpr std::size_t mostAliasings = 32;

}  // namespace

void SourceMachine::addFrames() {
  if (hints_.frames.size() != routines_.size()) throw Unmodelled("a procedure has no frame");
  const std::size_t slotCount = layout_.labels.size();
  for (std::size_t index = 0; index < routines_.size(); ++index) {
    Routine& routine = routines_[index];
    routine.frame = hints_.frames[index];
    for (Slot& slot : routine.frame) {
      if (slot >= slotCount || isVariable(slot) || parseInteger(layout_.labels[slot]) ||
          !layout_.inFrames.insert(slot).second)
        throw Unmodelled("a place in a frame has no slot of its own");
      if (!layout_.isArray(slot)) continue;
      const auto holder = static_cast<Slot>(layout_.labels.size());
      layout_.labels.emplace_back();
      name(holder, "the address of " + layout_.nameOf(slot));
      layout_.inFrames.insert(holder);
      rawWords_.insert(holder);
      layout_.holders[std::exchange(slot, holder)] = holder;
    }
    name(routine.depth(), "the depth that is left");
    rawWords_.insert(routine.depth());
  }
}

void SourceMachine::addProcedure(std::size_t index) {
  const Procedure& procedure = program_.procedures[index];
  Routine& routine = routines_[index + 1];
  name(routine.result(), "the result");
  Point inside{};
  inside.routine = &routine;
  inside.result = routine.result();
  for (const auto& [variable, passing] : procedure.parameters) {
    const Slot slot = hints_.frames[index + 1].at(parametersInFrame + routine.parameters.size());
    routine.parameters.push_back(inside.locals[variable] = slot);
    name(slot, variable);
    if (passing == Passing::Result) routine.results.insert(slot);
    if (passing != Passing::Array) continue;
    routine.arrayParameters.insert(slot);
    inside.holders.insert(layout_.holders.at(slot));
  }
  addRoutine(routine, procedure.body, inside);
  number(*lastReturn_, inside);
}

void SourceMachine::findGlobalsUsed() {
  std::vector<std::set<std::uint32_t>> callees(program_.procedures.size());
  for (std::size_t index = 0; index < callees.size(); ++index) {
    const Procedure& procedure = program_.procedures[index];
    Routine& routine = routines_[index + 1];
    const auto add = [&](Variable x, std::set<Slot>& slots) {
      slots.insert({globals_.at(x), flagOf(x, *routine.exit).value_or(globals_.at(x))});
    };
    const FreeUses uses = freeUses(procedure);
    for (const Variable x : uses.set) add(x, routine.changed);
    forEachCommand(*procedure.body, [&](const Command& part) {
      const CommandShape shape = shapeOf(part);
      if (shape.isLoop && settings_.limits.maxIterations) routine.changed.insert(hints_.iterations);
      if (shape.isInputOrOutput) routine.hasInputOrOutput = true;
    });
    routine.used = routine.changed;
    for (const auto& [x, position] : uses.read) add(x, routine.used);
    forEachArith(procedure.body, [&](const Arith& part) {
      match(
          part, [&](const Call& call) { callees[index].insert(call.procedure); },
          [&](const Read&) { routine.hasInputOrOutput = true; },
          [](const OneOf<Number, Variable, Negation, Operation, Conditional, Element,
                         Length> auto&) {});
    });
  }
  for (bool hasGrown = true; std::exchange(hasGrown, false);) {
    for (std::size_t index = 0; index < callees.size(); ++index) {
      Routine& caller = routines_[index + 1];
      const std::size_t before = caller.used.size() + caller.changed.size();
      for (const std::uint32_t callee : callees[index]) {
        caller.used.merge(std::set(routines_[callee + 1].used));
        caller.changed.merge(std::set(routines_[callee + 1].changed));
        if (routines_[callee + 1].hasInputOrOutput && !std::exchange(caller.hasInputOrOutput, true))
          hasGrown = true;
      }
      hasGrown = hasGrown || caller.used.size() + caller.changed.size() > before;
    }
  }
}

// The depth of a routine only grows, and is capped at `deepestFollowed`, so the search terminates
// on recursive programs too.
void SourceMachine::findDepths() {
  constexpr std::uint64_t deepestFollowed = 32;
  std::vector<std::uint64_t> depths(routines_.size());
  for (std::vector<std::size_t> waiting{0}; !waiting.empty();) {
    const std::size_t caller = waiting.back();
    waiting.pop_back();
    const CommandPtr& body = caller == 0 ? program_.body : program_.procedures[caller - 1].body;
    forEachArith(body, [&](const Arith& part) {
      const auto* call = as<Call>(part);
      const std::uint64_t depth = std::min(depths[caller] + 1, deepestFollowed);
      if (!call || depths[call->procedure + 1] >= depth) return;
      depths[waiting.emplace_back(call->procedure + 1)] = depth;
    });
  }
  for (std::size_t index = 0; index < routines_.size(); ++index) {
    if (depths[index] < deepestFollowed) routines_[index].deepest = depths[index];
  }
}

void SourceMachine::findAliasings() {
  using Aliases = std::map<Slot, Slot>;
  std::vector<std::pair<const Routine*, Aliases>> pending{{&main(), {}}};
  routines_.front().aliasings.emplace();
  const auto follow = [&](const Call& call, const Point& point, const Aliases& outer) {
    Routine& callee = routines_[call.procedure + 1];
    Aliases aliases;
    Aliases firstNames;
    for (std::size_t index = 0; index < call.arguments.size(); ++index) {
      if (call.arguments[index].passing != Passing::Array) continue;
      const Slot given = slotOf(call.arguments[index].variable, point);
      const Slot canonical = outer.contains(given) ? outer.at(given) : given;
      const Slot parameter = callee.parameters[index];
      const Slot name = callee.used.contains(canonical)
                            ? canonical
                            : firstNames.try_emplace(canonical, parameter).first->second;
      if (name != parameter) aliases[parameter] = name;
      const Bounds inner = layout_.elementsOf(parameter);
      if (!inner.isWithin(layout_.elementsOf(given)) || !layout_.elementsOf(given).isWithin(inner))
        throw Unmodelled("an array has two packings");
    }
    if (callee.aliasings.insert(aliases).second) pending.emplace_back(&callee, aliases);
    if (callee.aliasings.size() > mostAliasings)
      throw Unmodelled("a procedure is lent arrays in too many ways");
  };
  while (!pending.empty()) {
    const auto [routine, aliases] = pending.back();
    pending.pop_back();
    for (const Point& point : points_) {
      if (point.routine != routine) continue;
      for (const Call* call : point.calls) follow(*call, point, aliases);
    }
  }
}

}  // namespace imp::validate
