#include "analysis/effects.h"

#include <algorithm>

#include "lang/traversal.h"
#include "lang/variables.h"

namespace imp::analysis {
namespace {

struct ExpressionWalk {
  const std::function<void(const Arith&, bool)>& visit;
  Logic logic;

  void walk(const ArithPtr& arith, bool isAlways) const {
    match(
        *arith,
        [&](const Conditional& a) {
          walk(a.condition, isAlways);
          walk(a.consequent, false);
          walk(a.alternative, false);
        },
        // These evaluate all their operands.
        [&](const OneOf<Number, Variable, Negation, Operation, Element, Length, Call, Read> auto&) {
          walkParts(arith, isAlways);
        });
    visit(*arith, isAlways);
  }

  void walk(const BoolPtr& boolean, bool isAlways) const {
    match(
        *boolean,
        [&](const Junction& b) {
          walk(b.left, isAlways);
          walk(b.right, isAlways && logic == Logic::Strict);
        },
        [&](const OneOf<Truth, Comparison, Not> auto&) { walkParts(boolean, isAlways); });
  }

  void walkParts(const auto& phrase, bool isAlways) const {
    const auto each = [&](const auto& part) {
      walk(part, isAlways);
      return part;
    };
    rewriteParts(phrase, {.arith = each, .boolean = each});
  }
};

void addAll(Variables& to, const Variables& more) { to.insert(more.begin(), more.end()); }

// Whether the flow graph gives the command an edge that ends the whole run.
bool mayStopTheRun(const Command& command) {
  return match(
      command, [](const Assert&) { return true; },
      [](Jump c) { return c == Jump::Halt || c == Jump::Abort; },
      [](const OneOf<Skip, Assign, Sequence, If, While, NewVar, Input, Print, Repeat, PutText,
                     AssignArray, NewArray, AssignElement, Invoke, Return, Try> auto&) {
        return false;
      });
}

}  // namespace

void forEachExpression(const Block& block, const std::function<void(const Arith&, bool)>& visit,
                       Logic logic) {
  const ExpressionWalk walker{visit, logic};
  for (const ArithPtr& operand : block.operands) walker.walk(operand, true);
  if (block.test) walker.walk(block.test, true);
}

Effects::Effects(const Program& program, const Semantics& semantics)
    : semantics_(semantics), summaries_(program.procedures.size()) {
  std::vector<std::set<std::size_t>> callers(summaries_.size());
  std::vector<std::size_t> pending;
  for (const Procedure& procedure : program.procedures) {
    const std::size_t index = pending.emplace_back(pending.size());
    Summary& summary = summaries_[index];
    const FreeUses uses = freeUses(procedure);
    for (const auto& [x, place] : uses.read) summary.read.insert(x);
    summary.changed = uses.set;
    // A global that is passed as a result or as an array is also read.
    addAll(summary.read, uses.set);
    forEachCommand(*procedure.body, [&](const Command& command) {
      summary.mayStop = summary.mayStop || mayStopTheRun(command);
    });
    forEachArith(procedure.body, [&](const Arith& arith) {
      if (const auto* call = as<Call>(arith)) callers[call->procedure].insert(index);
    });
  }
  while (!pending.empty()) {
    const std::size_t callee = pending.back();
    pending.pop_back();
    for (const std::size_t caller : callers[callee]) {
      Summary& own = summaries_[caller];
      const auto size = [&] {
        return std::tuple(own.read.size(), own.changed.size(), own.mayStop);
      };
      const auto before = size();
      addAll(own.read, summaries_[callee].read);
      addAll(own.changed, summaries_[callee].changed);
      own.mayStop = own.mayStop || summaries_[callee].mayStop;
      if (size() != before) pending.push_back(caller);
    }
  }
}

bool Effects::mayFail(const Arith& arith) const {
  return match(
      arith, [&](Variable) { return semantics_.unset == Unset::Error; },
      [&](const Operation& a) { return mayFail(a); },
      [](const OneOf<Element, Call, Read> auto&) { return true; },
      [](const OneOf<Number, Negation, Conditional, Length> auto&) { return false; });
}

bool Effects::mayFail(const Operation& a) const {
  const auto* right = as<Number>(*a.right);
  switch (a.op) {
    case Operator::Divide:
    case Operator::Remainder:
      return semantics_.zeroDivision == ZeroDivision::Trap && (!right || right->value == 0);
    case Operator::Subtract: return semantics_.subtraction == Subtraction::Error;
    case Operator::Power: return !right || right->value < 0;
    case Operator::Add:
    case Operator::Multiply: break;
  }
  return false;
}

EarlyExits Effects::describe(Block& block, const Variables& aliases) const {
  EarlyExits early;
  const auto noteCall = [&](const Call& call) {
    const Summary& callee = summaries_[call.procedure];
    addAll(block.read, callee.read);
    addAll(block.changedByCalls, callee.changed);
    early.mayStop = early.mayStop || callee.mayStop;
    for (const Argument& argument : call.arguments) {
      if (argument.passing == Passing::Value) continue;
      block.read.insert(argument.variable);
      block.changedByCalls.insert(argument.variable);
    }
  };
  const auto note = [&](const Arith& arith, bool /*isAlwaysEvaluated*/) {
    early.mayFail = early.mayFail || mayFail(arith);
    match(
        arith, [&](Variable x) { block.read.insert(x); },
        [&](const OneOf<Element, Length> auto& a) { block.read.insert(a.array); }, noteCall,
        [](const OneOf<Number, Negation, Operation, Conditional, Read> auto&) {});
  };
  forEachExpression(block, note, semantics_.logic);
  if (block.target) block.changed.insert(*block.target);
  addAll(block.changed, block.changedByCalls);
  for (Variables* each : {&block.read, &block.changed, &block.changedByCalls}) {
    if (std::ranges::any_of(*each, [&](Variable x) { return aliases.contains(x); }))
      addAll(*each, aliases);
  }
  return early;
}

}  // namespace imp::analysis
