#include "logic/smt/symbolic_execution.h"

#include <algorithm>
#include "lang/variables.h"
#include "logic/syntax/predicates.h"

namespace imp::logic {

SymbolicState join(const SymbolicState& first, const SymbolicState& second,
                   const z3::expr& inFirst) {
  if (first.pathCondition.is_false()) return second;
  if (second.pathCondition.is_false()) return first;
  SymbolicState joined{either(first.pathCondition, second.pathCondition), {}};
  for (std::size_t slot = 0; slot < first.values.size(); ++slot) {
    joined.values.push_back(choose(inFirst, first.values[slot], second.values[slot]));
  }
  return joined;
}

void SymbolicExecutor::execute(const Command& command, SymbolicState& state) {
  const auto assign = [&](Variable x, const z3::expr& value) { state.values[x.slot] = value; };
  match(
      command, [](const Skip&) {},
      [&](const Assign& c) { assign(c.variable, evaluate(*c.value, state)); },
      [&](const Sequence& c) {
        for (const CommandPtr& part : c.commands) execute(*part, state);
      },
      [&](const If& c) { branch(c, state); }, [&](const While&) { loop(*asLoop(command), state); },
      [&](const Repeat&) { loop(*asLoop(command), state); },
      [](const RemovedByFlattening auto&) { failAsNotFlattened(); },
      [&](const Input& c) {
        assign(c.variable, read(c.variable, state));
        if (subject_.naturals.includeValueOf(command))
          state =
              state.where(areNatural(context_, {c.variable}, state.values, subject_.program.names));
      },
      [&](const Print& c) { print(command, evaluate(*c.value, state), state); },
      [&](const PutText&) { print(command, context_.int_val(0), state); },
      [&](const Assert& c) { assertion(c, command.position, state); },
      [&](const AssignArray& c) { assign(c.array, evaluate(c, state, command.position)); },
      [&](const AssignElement& c) { assign(c.array, evaluate(c, state, command.position)); },
      [&](const Invoke& c) {
        if (c.call) return passCall(*as<Call>(*c.call), c.startsProof, state);
        const SymbolicState returned =
            catching(Exit::Return, state, [&] { execute(*c.inlined, state); });
        state = join(returned, state);
      },
      [&](const Return&) { jump(Exit::Return, state); }, [&](const Try& c) { attempt(c, state); },
      [&](Jump c) {
        if (c != Jump::Abort)
          return jump(
              std::array{Exit::Break, Exit::Continue, Exit::Halt}[static_cast<std::size_t>(c)],
              state);
        stopUnless({command.position, Obligation::Kind::AbortNotReached}, context_.bool_val(false),
                   state);
      });
}

void SymbolicExecutor::jump(Exit exit, SymbolicState& state) {
  std::vector<SymbolicState>& waiting = jumped_[exit];
  if (!waiting.empty()) waiting.back() = join(state, waiting.back());
  state.pathCondition = context_.bool_val(false);
}

SymbolicState SymbolicExecutor::catching(Exit exit, const SymbolicState& state,
                                         const std::function<void()>& run) {
  jumped_[exit].push_back(state.where(context_.bool_val(false)));
  run();
  SymbolicState caught = std::move(jumped_[exit].back());
  jumped_[exit].pop_back();
  return caught;
}

void SymbolicExecutor::attempt(const Try& command, SymbolicState& state) {
  SymbolicState failed = catching(Exit::Error, state, [&] { execute(*command.body, state); });
  execute(*command.handler, failed);
  state = join(failed, state);
}

SymbolicState SymbolicExecutor::executeBody(const Loop& loop, SymbolicState& state) {
  return catching(Exit::Break, state, [&] {
    const SymbolicState continued =
        catching(Exit::Continue, state, [&] { execute(*loop.body, state); });
    state = join(continued, state);
  });
}

void SymbolicExecutor::assertion(const Assert& command, Position position, SymbolicState& state) {
  const z3::expr holds =
      command.condition ? test(*command.condition, state) : specified(*command.predicate, state);
  switch (command.role) {
    case Assert::Role::Asserted:
      return stopUnless({position, Obligation::Kind::Assertion}, holds, state);
    // Contracts are not checked at run time, so the runs that violate a contract continue too.
    case Assert::Role::Required:
      return check({position, Obligation::Kind::CallPrecondition}, holds, state);
    case Assert::Role::Ensured:
      return check({position, Obligation::Kind::ProcedurePostcondition}, holds, state);
    case Assert::Role::Outlined:
    case Assert::Role::Noted:
      check({position, Obligation::Kind::OutlineStep}, holds, state);
      return passAssertion(
          *command.predicate,
          command.role == Assert::Role::Outlined ? std::optional(position) : std::nullopt, state);
    case Assert::Role::Unexplored: leaveUnexplored(state); break;
    case Assert::Role::Assumed: break;
  }
  state = state.where(holds);
}

void SymbolicExecutor::executeProgram(const Command& body, SymbolicState& state) {
  const Program& program = subject_.program;
  state.values =
      withOldValues(withEmptyArrays(context_, state.values, program.names), program.names);
  state =
      state.where(areNatural(context_, subject_.naturals.initially, state.values, program.names));
  state = state.where(specified(*conjunction(program.preconditions), state));
  const SymbolicState halted = catching(Exit::Halt, state, [&] { execute(body, state); });
  state = join(halted, state);
  for (const Clause& clause : program.postconditions) {
    check({clause.position, Obligation::Kind::Postcondition}, specified(*clause.predicate, state),
          state);
  }
}

void SymbolicExecutor::assumeNaturals(SymbolicState& state) const {
  state = state.where(
      areNatural(context_, subject_.naturals.always, state.values, subject_.program.names));
}

void SymbolicExecutor::branch(const If& command, SymbolicState& state) {
  const z3::expr condition = test(*command.condition, state);
  const z3::expr before = state.pathCondition;
  const std::size_t restarts = restarts_;
  bool losesNoRun = true;
  const auto follow = [&](const Command& part, const z3::expr& when) {
    SymbolicState inside = state.where(when);
    const z3::expr entered = inside.pathCondition;
    execute(part, inside);
    losesNoRun = losesNoRun && z3::eq(entered, inside.pathCondition);
    return inside;
  };
  const SymbolicState consequent = follow(*command.consequent, condition);
  const SymbolicState alternative = follow(*command.alternative, folded(!condition));
  // If the state was restarted at a cut point inside a branch, the new runs have not tested the
  // condition. The consequent's path condition then tells the two branches apart instead.
  state =
      join(consequent, alternative, restarts == restarts_ ? condition : consequent.pathCondition);
  if (losesNoRun) state.pathCondition = before;
}

z3::expr SymbolicExecutor::read(Variable x, SymbolicState& state) {
  return freshLike(state.values[x.slot], "input");
}

void SymbolicExecutor::print(const Command& /*command*/, const z3::expr& /*value*/,
                             SymbolicState& /*state*/) {}

void SymbolicExecutor::check(const Obligation& obligation, const z3::expr& holds,
                             const SymbolicState& state) {
  const z3::expr fails = both(state.pathCondition, folded(!holds));
  violations_.insert_or_assign(obligation, either(violation(obligation), fails));
}

void SymbolicExecutor::stopUnless(const Obligation& obligation, const z3::expr& holds,
                                  SymbolicState& state) {
  if (jumped_[Exit::Error].empty()) {
    check(obligation, holds, state);
  } else {
    SymbolicState failing = state.where(folded(!holds));
    jump(Exit::Error, failing);
  }
  state.pathCondition = both(state.pathCondition, holds);
}

z3::expr SymbolicExecutor::violation(const Obligation& obligation) const {
  const auto entry = violations_.find(obligation);
  return entry == violations_.end() ? context_.bool_val(false) : entry->second;
}

z3::expr SymbolicExecutor::anyViolation(const std::set<Obligation>& obligations) const {
  z3::expr any = context_.bool_val(false);
  for (const Obligation& obligation : obligations) any = either(any, violation(obligation));
  return any;
}

SymbolicState SymbolicExecutor::iterate(const Loop& loop, SymbolicState& state) {
  SymbolicState exit =
      loop.testsFirst ? state.where(context_.bool_val(false)) : executeBody(loop, state);
  const z3::expr continues = test(*loop.continues, state);
  exit = join(exit, state.where(folded(!continues)));
  state = state.where(continues);
  if (!loop.testsFirst) return exit;
  if (loop.decreases.empty()) return join(executeBody(loop, state), exit);
  const std::vector<Variable>& starts = subject_.measures.at(loop.position);
  z3::expr isBounded = context_.bool_val(false);
  for (std::size_t index = 0; index < starts.size(); ++index) {
    state.values[starts[index].slot] = specified(*loop.decreases[index], state);
    isBounded = either(isBounded, state.values[starts[index].slot] >= 0);
  }
  check({loop.position, Obligation::Kind::MeasureNotNegative}, isBounded, state);
  exit = join(executeBody(loop, state), exit);
  Terms before;
  Terms after;
  for (std::size_t index = 0; index < starts.size(); ++index) {
    before.push_back(state.values[starts[index].slot]);
    after.push_back(specified(*loop.decreases[index], state));
  }
  check({loop.position, Obligation::Kind::MeasureDecreases},
        starts.size() == 1 ? after[0] < before[0] : decreasesLexicographically(before, after),
        state);
  return exit;
}

void SymbolicExecutor::checkInvariants(std::span<const Clause> invariants, Obligation::Kind kind,
                                       const SymbolicState& state) {
  for (const Clause& clause : invariants)
    check({clause.position, kind}, specified(*clause.predicate, state), state);
}

void SymbolicExecutor::summarise(const Loop& loop, std::span<const Clause> invariants,
                                 SymbolicState& state) {
  checkInvariants(invariants, Obligation::Kind::InvariantOnEntry, state);
  std::set<Variable> changed = freeUses(*loop.body).set;
  std::vector<Loop> nest = loopsIn(*loop.body);
  nest.push_back(loop);
  for (const Loop& each : nest)
    changed.insert(subject_.measures.at(each.position).begin(),
                   subject_.measures.at(each.position).end());
  for (const Variable x : changed) {
    state.values[x.slot] = freshLike(state.values[x.slot], subject_.program.names[x]);
  }
  for (const Variable v : changed) {
    if (subject_.program.names.isArray(v) && changed.contains(Names::lengthOf(v)))
      state = state.where(state.values[Names::lengthOf(v).slot] >= 0);
  }
  assumeNaturals(state);
  if (const auto outlined = std::ranges::find_if(invariants, &Clause::isOutlined);
      outlined != invariants.end())
    passAssertion(*outlined->predicate, outlined->position, state);
  state = state.where(specified(*conjunction(invariants), state));
  passHead(loop, state);
  const SymbolicState exit = iterate(loop, state);
  checkInvariants(invariants, Obligation::Kind::InvariantPreserved, state);
  state = exit;
}

}  // namespace imp::logic
