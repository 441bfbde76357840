// The flattening of calls. An ordinary procedure is inlined. A call of a procedure that is
// recursive or has a contract is replaced by a summary:
//
//   assert the `requires`; havoc whatever the procedure may change; assume the `ensures`
//
// To havoc a variable is to give it an arbitrary value, which is written as an `Input` that has no
// source position. `proofOf` generates the separate check that the body meets the contract.
#include <algorithm>

#include "lang/variables.h"
#include "logic/syntax/flattener.h"
#include "logic/syntax/obligations.h"
#include "logic/syntax/predicates.h"
#include "logic/syntax/renaming.h"

namespace imp::logic {
namespace {

using enum Assert::Role;

BoolPtr isZeroIn(Variable x) {
  return makeBool(Comparison{Relation::Equal, makeArith(x), makeInteger(0)});
}

// A nondeterministic choice between running these commands and skipping them.
CommandPtr nondeterministically(Variable choice, const std::vector<CommandPtr>& commands) {
  return makeSequence(
      {makeCommand(Input{choice}),
       makeCommand(If{isZeroIn(choice), makeSequence(commands), makeCommand(Skip{})})});
}

}  // namespace

bool Flattener::isSummarised(std::uint32_t procedure) const {
  return !depth_ && (isRecursive(procedure) || program_.procedures[procedure].hasContract());
}

// Whether the callee could reach one array by two names: as two parameters, or as a parameter and a
// global. A contract is proved on the assumption that there are no such aliases.
bool Flattener::hasAliases(const Call& call, const std::vector<Variable>& actuals) const {
  std::set<Variable> seen = effects_[call.procedure].used;
  for (std::size_t index = 0; index < actuals.size(); ++index) {
    if (call.arguments[index].passing == Passing::Array && !seen.insert(actuals[index]).second)
      return true;
  }
  return false;
}

CommandPtr Flattener::assertClauses(std::span<const Clause> clauses, Assert::Role role,
                                    Position position) {
  return makeCommand(Assert{nullptr, role, substitute(conjunction(clauses), renaming_, names_)},
                     position);
}

void Flattener::addHavoc(Variable x, bool mayBeResized, Commands& out) const {
  out.push_back(makeCommand(Input{x}));
  if (!names_.isArray(x) || !mayBeResized) return;
  out.push_back(makeCommand(Input{Names::lengthOf(x)}));
  out.push_back(makeCommand(
      Assert{makeBool(Comparison{Relation::GreaterEqual, makeArith(Length{x}), makeInteger(0)}),
             Assumed}));
}

ArithPtr Flattener::call(const Call& call, Position position, Commands& out) {
  const Procedure& procedure = program_.procedures[call.procedure];
  std::vector<Variable> actuals;
  for (const Argument& argument : call.arguments) {
    actuals.push_back(argument.value ? Variable{} : renamed(argument.variable, renaming_));
  }
  const std::vector<ArithPtr> values = pure(call.byValue(), out);
  const Variable result = allocate("result");
  const Scope scope(*this);
  auto value = values.begin();
  for (std::size_t index = 0; index < actuals.size(); ++index) {
    const auto& [parameter, passing] = procedure.parameters[index];
    const Variable local = passing == Passing::Array ? actuals[index] : allocate(names_[parameter]);
    if (passing != Passing::Array)
      out.push_back(
          makeCommand(Assign{local, passing == Passing::Value ? *value++ : makeInteger(0)}));
    bind(parameter, local);
  }

  const bool reliesOnContract =
      isSummarised(call.procedure) && !hasAliases(call, actuals) && !effects_[call.procedure].halts;
  if (!reliesOnContract && !depth_ && isRecursive(call.procedure)) {
    throw Unmodelled("the recursive procedure at " + toText(procedure.position) +
                     " may halt, or gets one array by two names");
  }
  const Commands atEnd =
      postconditionsOf(procedure, result, reliesOnContract ? Assumed : Ensured, out);
  if (!procedure.preconditions.empty())
    out.push_back(assertClauses(procedure.preconditions, Required, position));
  (reliesOnContract ? addSummary(call.procedure, result, out)
                    : addBody(call.procedure, result, out));
  out.insert(out.end(), atEnd.begin(), atEnd.end());
  for (std::size_t index = 0; index < actuals.size(); ++index) {
    const auto& [parameter, passing] = procedure.parameters[index];
    if (passing == Passing::Result)
      out.push_back(makeCommand(Assign{actuals[index], makeArith(renamed(parameter, renaming_))}));
  }
  return makeArith(result);
}

// Saves the values from the start of the call that the specifications need, and returns the
// postconditions as commands. In a postcondition, a by-value parameter means its value at the call.
Flattener::Commands Flattener::postconditionsOf(const Procedure& procedure, Variable result,
                                                Assert::Role role, Commands& out) {
  for (const Variable x : specifiedIn(procedure)) {
    if (names_.subjectOfOld(x))
      bind(x, copy(x, renamed(subjectIn(procedure, x, names_), renaming_), out));
  }
  if (procedure.postconditions.empty()) return {};
  const std::set<Variable> changed = freeUses(*procedure.body).set;
  std::vector<std::pair<Variable, Variable>> atEnd;
  if (procedure.result) atEnd.emplace_back(*procedure.result, result);
  for (const auto& [x, passing] : procedure.parameters) {
    if (passing == Passing::Value && changed.contains(x))
      atEnd.emplace_back(x, copy(names_.old(x), renamed(x, renaming_), out));
  }
  const Scope scope(*this);
  for (const auto& [variable, meaning] : atEnd) bind(variable, meaning);
  Commands assertions;
  for (const Clause& clause : procedure.postconditions)
    assertions.push_back(assertClauses({&clause, 1}, role, clause.position));
  return assertions;
}

void Flattener::addBody(std::uint32_t procedure, Variable result, Commands& out) {
  if (depth_ && std::cmp_equal(std::ranges::count(active_, procedure), *depth_)) {
    return out.push_back(makeCommand(Assert{makeBool(Truth{false}), Unexplored}));
  }
  out.push_back(makeCommand(Assign{result, makeInteger(0)}));
  const Variable outer = std::exchange(result_, result);
  active_.push_back(procedure);
  const CommandPtr body = flat(program_.procedures[procedure].body);
  active_.pop_back();
  result_ = outer;
  out.push_back(makeCommand(Invoke{nullptr, body}));
}

ArithPtr Flattener::callOfParameters(std::uint32_t procedure) const {
  Call call{procedure, {}};
  for (const auto& [x, passing] : program_.procedures[procedure].parameters) {
    const Variable local = renamed(x, renaming_);
    call.arguments.push_back(
        {Passing::Value, names_.isArray(local) ? makeArith(Length{local}) : makeArith(local)});
  }
  return makeArith(std::move(call));
}

void Flattener::addSummary(std::uint32_t procedure, Variable result, Commands& out) {
  if (std::ranges::count(summarised_, procedure) == 0) summarised_.push_back(procedure);
  const ArithPtr call = callOfParameters(procedure);
  out.push_back(makeCommand(Invoke{call, makeCommand(Skip{})}));
  const Effects& effects = effects_[procedure];
  for (const Variable x : effects.changed) {
    if (!names_.isLocal(x)) addHavoc(x, effects.resized.contains(x), out);
  }
  for (const auto& [x, passing] : program_.procedures[procedure].parameters) {
    if (passing != Passing::Value && effects.changed.contains(x))
      addHavoc(renamed(x, renaming_), effects.resized.contains(x), out);
  }
  addHavoc(result, false, out);
  if (std::ranges::count(functions_, procedure, &SpecificationFunction::procedure) > 0)
    out.push_back(
        makeCommand(Assert{nullptr, Assumed, compare(Relation::Equal, makeArith(result), call)}));
  // Inside a `try`, the call may also fail. The contract says nothing about the state after an
  // error, so the handler starts from the havocked state.
  if (tries_ > 0)
    out.push_back(nondeterministically(allocate("fails?"), {makeCommand(Jump::Abort)}));
}

// A branch that runs the body from any state that meets the precondition, and checks the
// postconditions. It ends with `assume false`, so that none of its runs reaches the main program.
CommandPtr Flattener::proofOf(std::uint32_t procedure) {
  const Procedure& definition = program_.procedures[procedure];
  if (effects_[procedure].halts)
    throw Unmodelled("the procedure at " + toText(definition.position) +
                     " has a contract, and may halt");
  const Scope scope(*this);
  const Variable choice = allocate("proving?");
  Commands commands;
  for (const Variable x : globals_) addHavoc(x, true, commands);
  for (const auto& [x, passing] : definition.parameters) {
    const Variable local = allocate(names_[x], passing == Passing::Array);
    bind(x, local);
    (passing == Passing::Result ? commands.push_back(makeCommand(Assign{local, makeInteger(0)}))
                                : addHavoc(local, true, commands));
  }
  commands.push_back(makeCommand(Invoke{callOfParameters(procedure), makeCommand(Skip{}), true}));
  const Variable result = allocate("result");
  const Commands atEnd = postconditionsOf(definition, result, Ensured, commands);
  commands.push_back(assertClauses(definition.preconditions, Assumed, {}));
  addBody(procedure, result, commands);
  commands.insert(commands.end(), atEnd.begin(), atEnd.end());
  commands.push_back(makeCommand(Assert{makeBool(Truth{false}), Assumed}));
  return nondeterministically(choice, commands);
}

}  // namespace imp::logic
