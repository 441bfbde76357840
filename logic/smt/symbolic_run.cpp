#include "logic/smt/symbolic_run.h"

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
      [&](const Input& c) { assign(c.variable, read(flow)); },
      [&](const Print& c) { print(evaluate(*c.value, flow), flow); },
      [&](const Assert& c) {
        stopUnless({command.position, Claim::Kind::Assertion}, test(*c.condition, flow), flow);
      });
}

void SymbolicRun::executeProgram(Flow& flow) {
  const Program& program = subject_.program;
  flow.values = withOldValues(flow.values, program.names);
  flow = flow.where(specified(*conjunction(program.preconditions), flow));
  execute(*subject_.body, flow);
  for (const Clause& clause : program.postconditions) {
    check({clause.position, Claim::Kind::Postcondition}, specified(*clause.predicate, flow), flow);
  }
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

z3::expr SymbolicRun::read(Flow& /*flow*/) { return freshInteger(context_, "input"); }

void SymbolicRun::print(const z3::expr& /*value*/, Flow& /*flow*/) {}

void SymbolicRun::check(const Claim& claim, const z3::expr& holds, const Flow& flow) {
  const z3::expr fails = both(flow.reached, folded(!holds));
  violations_.insert_or_assign(claim, either(violation(claim), fails));
}

void SymbolicRun::stopUnless(const Claim& claim, const z3::expr& holds, Flow& flow) {
  check(claim, holds, flow);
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
  if (!loop.testsFirst) execute(*loop.body, flow);
  const z3::expr continues = test(*loop.continues, flow);
  Flow exit = flow.where(folded(!continues));
  flow = flow.where(continues);
  if (!loop.testsFirst) return exit;
  if (!loop.decreases) {
    execute(*loop.body, flow);
    return exit;
  }
  const std::size_t start = subject_.measures.at(loop.position).slot;
  flow.values[start] = specified(*loop.decreases, flow);
  check({loop.position, Claim::Kind::MeasureNotNegative}, flow.values[start] >= 0, flow);
  execute(*loop.body, flow);
  check({loop.position, Claim::Kind::MeasureDecreases},
        specified(*loop.decreases, flow) < flow.values[start], flow);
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
  if (loop.decreases) changed.insert(subject_.measures.at(loop.position));
  for (const Loop& inner : loopsIn(*loop.body)) {
    if (inner.decreases) changed.insert(subject_.measures.at(inner.position));
  }
  for (const Variable x : changed) {
    flow.values[x.slot] = freshInteger(context_, subject_.program.names[x]);
  }
  flow = flow.where(specified(*conjunction(invariants), flow));
  const Flow exit = iterate(loop, flow);
  checkAll(Claim::Kind::InvariantPreserved);
  flow = exit;
}

}  // namespace imp::logic
