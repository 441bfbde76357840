#include "logic/smt/symbolic_run.h"

#include <algorithm>
#include "lang/variables.h"
#include "logic/syntax/predicates.h"

namespace imp::logic {

Flow join(const Flow& first, const Flow& second, const z3::expr& inFirst) {
  if (first.reached.is_false()) return second;
  if (second.reached.is_false()) return first;
  Flow joined{either(first.reached, second.reached), {}};
  for (std::size_t slot = 0; slot < first.values.size(); ++slot) {
    joined.values.push_back(choose(inFirst, first.values[slot], second.values[slot]));
  }
  return joined;
}

void SymbolicRun::execute(const Command& command, Flow& flow) {
  const auto assign = [&](Variable x, const z3::expr& value) { flow.values[x.slot] = value; };
  match(
      command, [](const Skip&) {},
      [&](const Assign& c) { assign(c.variable, evaluate(*c.value, flow)); },
      [&](const Sequence& c) {
        for (const CommandPtr& part : c.commands) execute(*part, flow);
      },
      [&](const If& c) { branch(c, flow); }, [&](const While&) { loop(*asLoop(command), flow); },
      [&](const Repeat&) { loop(*asLoop(command), flow); },
      [](const NewVar&) { throw std::logic_error("a scope was not removed"); },
      [](const NewArray&) { throw std::logic_error("a scope was not removed"); },
      [&](const Input& c) {
        assign(c.variable, read(c.variable, flow));
        if (subject_.naturals.includeValueOf(command))
          flow =
              flow.where(areNatural(context_, {c.variable}, flow.values, subject_.program.names));
      },
      [&](const Print& c) { print(command, evaluate(*c.value, flow), flow); },
      [&](const PutText&) { print(command, context_.int_val(0), flow); },
      [&](const Assert& c) { assertion(c, command.position, flow); },
      [&](const AssignArray& c) { assign(c.array, evaluate(c, flow, command.position)); },
      [&](const AssignElement& c) { assign(c.array, evaluate(c, flow, command.position)); },
      [&](const Invoke& c) {
        if (c.call) return passCall(*as<Call>(*c.call), c.startsProof, flow);
        const Flow returned = catching(Exit::Return, flow, [&] { execute(*c.inlined, flow); });
        flow = join(returned, flow);
      },
      [&](const Return&) { jump(Exit::Return, flow); }, [&](const Try& c) { attempt(c, flow); },
      [&](Jump c) {
        if (c != Jump::Abort)
          return jump(
              std::array{Exit::Break, Exit::Continue, Exit::Halt}[static_cast<std::size_t>(c)],
              flow);
        stopUnless({command.position, Claim::Kind::AbortNotReached}, context_.bool_val(false),
                   flow);
      });
}

void SymbolicRun::jump(Exit exit, Flow& flow) {
  std::vector<Flow>& waiting = jumped_[exit];
  if (!waiting.empty()) waiting.back() = join(flow, waiting.back());
  flow.reached = context_.bool_val(false);
}

Flow SymbolicRun::catching(Exit exit, const Flow& flow, const std::function<void()>& run) {
  jumped_[exit].push_back(flow.where(context_.bool_val(false)));
  run();
  Flow caught = std::move(jumped_[exit].back());
  jumped_[exit].pop_back();
  return caught;
}

void SymbolicRun::attempt(const Try& command, Flow& flow) {
  Flow failed = catching(Exit::Error, flow, [&] { execute(*command.body, flow); });
  execute(*command.handler, failed);
  flow = join(failed, flow);
}

Flow SymbolicRun::executeBody(const Loop& loop, Flow& flow) {
  return catching(Exit::Break, flow, [&] {
    const Flow continued = catching(Exit::Continue, flow, [&] { execute(*loop.body, flow); });
    flow = join(continued, flow);
  });
}

void SymbolicRun::assertion(const Assert& command, Position position, Flow& flow) {
  const z3::expr holds =
      command.condition ? test(*command.condition, flow) : specified(*command.predicate, flow);
  switch (command.role) {
    case Assert::Role::Asserted: return stopUnless({position, Claim::Kind::Assertion}, holds, flow);
    // A run ignores a contract, so it goes on either way.
    case Assert::Role::Required: return check({position, Claim::Kind::Requirement}, holds, flow);
    case Assert::Role::Ensured: return check({position, Claim::Kind::Promise}, holds, flow);
    case Assert::Role::Outlined:
    case Assert::Role::Noted:
      check({position, Claim::Kind::Step}, holds, flow);
      return passAssertion(
          *command.predicate,
          command.role == Assert::Role::Outlined ? std::optional(position) : std::nullopt, flow);
    case Assert::Role::Unexplored: leaveUnexplored(flow); break;
    case Assert::Role::Assumed: break;
  }
  flow = flow.where(holds);
}

void SymbolicRun::executeProgram(const Command& body, Flow& flow) {
  const Program& program = subject_.program;
  flow.values = withOldValues(withEmptyArrays(context_, flow.values, program.names), program.names);
  flow = flow.where(areNatural(context_, subject_.naturals.initially, flow.values, program.names));
  flow = flow.where(specified(*conjunction(program.preconditions), flow));
  const Flow halted = catching(Exit::Halt, flow, [&] { execute(body, flow); });
  flow = join(halted, flow);
  for (const Clause& clause : program.postconditions) {
    check({clause.position, Claim::Kind::Postcondition}, specified(*clause.predicate, flow), flow);
  }
}

void SymbolicRun::assumeNaturals(Flow& flow) const {
  flow = flow.where(
      areNatural(context_, subject_.naturals.always, flow.values, subject_.program.names));
}

void SymbolicRun::branch(const If& command, Flow& flow) {
  const z3::expr condition = test(*command.condition, flow);
  const z3::expr before = flow.reached;
  const std::size_t restarts = restarts_;
  bool losesNoRun = true;
  const auto follow = [&](const Command& part, const z3::expr& when) {
    Flow inside = flow.where(when);
    const z3::expr entered = inside.reached;
    execute(part, inside);
    losesNoRun = losesNoRun && z3::eq(entered, inside.reached);
    return inside;
  };
  const Flow consequent = follow(*command.consequent, condition);
  const Flow alternative = follow(*command.alternative, folded(!condition));
  // A run that starts inside a branch has never tested the condition.
  flow = join(consequent, alternative, restarts == restarts_ ? condition : consequent.reached);
  if (losesNoRun) flow.reached = before;
}

z3::expr SymbolicRun::read(Variable x, Flow& flow) {
  return freshLike(flow.values[x.slot], "input");
}

void SymbolicRun::print(const Command& /*command*/, const z3::expr& /*value*/, Flow& /*flow*/) {}

void SymbolicRun::check(const Claim& claim, const z3::expr& holds, const Flow& flow) {
  const z3::expr fails = both(flow.reached, folded(!holds));
  violations_.insert_or_assign(claim, either(violation(claim), fails));
}

void SymbolicRun::stopUnless(const Claim& claim, const z3::expr& holds, Flow& flow) {
  if (jumped_[Exit::Error].empty()) {
    check(claim, holds, flow);
  } else {
    Flow failing = flow.where(folded(!holds));
    jump(Exit::Error, failing);
  }
  flow.reached = both(flow.reached, holds);
}

z3::expr SymbolicRun::violation(const Claim& claim) const {
  const auto entry = violations_.find(claim);
  return entry == violations_.end() ? context_.bool_val(false) : entry->second;
}

z3::expr SymbolicRun::anyViolation(const std::set<Claim>& claims) const {
  z3::expr any = context_.bool_val(false);
  for (const Claim& claim : claims) any = either(any, violation(claim));
  return any;
}

Flow SymbolicRun::iterate(const Loop& loop, Flow& flow) {
  Flow exit = loop.testsFirst ? flow.where(context_.bool_val(false)) : executeBody(loop, flow);
  const z3::expr continues = test(*loop.continues, flow);
  exit = join(exit, flow.where(folded(!continues)));
  flow = flow.where(continues);
  if (!loop.testsFirst) return exit;
  if (loop.decreases.empty()) return join(executeBody(loop, flow), exit);
  const std::vector<Variable>& starts = subject_.measures.at(loop.position);
  z3::expr isBounded = context_.bool_val(false);
  for (std::size_t index = 0; index < starts.size(); ++index) {
    flow.values[starts[index].slot] = specified(*loop.decreases[index], flow);
    isBounded = either(isBounded, flow.values[starts[index].slot] >= 0);
  }
  check({loop.position, Claim::Kind::MeasureNotNegative}, isBounded, flow);
  exit = join(executeBody(loop, flow), exit);
  Terms before;
  Terms after;
  for (std::size_t index = 0; index < starts.size(); ++index) {
    before.push_back(flow.values[starts[index].slot]);
    after.push_back(specified(*loop.decreases[index], flow));
  }
  check({loop.position, Claim::Kind::MeasureDecreases},
        starts.size() == 1 ? after[0] < before[0] : falls(before, after), flow);
  return exit;
}

void SymbolicRun::summarise(const Loop& loop, std::span<const Clause> invariants, Flow& flow) {
  const auto checkAll = [&](Claim::Kind kind) {
    for (const Clause& clause : invariants) {
      check({clause.position, kind}, specified(*clause.predicate, flow), flow);
    }
  };
  checkAll(Claim::Kind::InvariantOnEntry);
  std::set<Variable> changed = freeUses(*loop.body).set;
  std::vector<Loop> nest = loopsIn(*loop.body);
  nest.push_back(loop);
  for (const Loop& each : nest)
    changed.insert(subject_.measures.at(each.position).begin(),
                   subject_.measures.at(each.position).end());
  for (const Variable x : changed) {
    flow.values[x.slot] = freshLike(flow.values[x.slot], subject_.program.names[x]);
  }
  for (const Variable v : changed) {
    if (subject_.program.names.isArray(v) && changed.contains(Names::lengthOf(v)))
      flow = flow.where(flow.values[Names::lengthOf(v).slot] >= 0);
  }
  assumeNaturals(flow);
  if (const auto outlined = std::ranges::find_if(invariants, &Clause::isOutlined);
      outlined != invariants.end())
    passAssertion(*outlined->predicate, outlined->position, flow);
  flow = flow.where(specified(*conjunction(invariants), flow));
  passHead(loop, flow);
  const Flow exit = iterate(loop, flow);
  checkAll(Claim::Kind::InvariantPreserved);
  flow = exit;
}

}  // namespace imp::logic
