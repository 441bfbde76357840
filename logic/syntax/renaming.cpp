#include "logic/syntax/renaming.h"

#include "lang/outline.h"
#include "lang/traversal.h"
#include "lang/variables.h"
#include "logic/syntax/loops.h"
#include "logic/syntax/predicates.h"
#include "logic/syntax/substitution.h"

namespace imp::logic {
namespace {

// Applies `rename` to each variable in the expressions of a command, and `inner` to its commands.
CommandPtr renameParts(const CommandPtr& command, const std::function<Variable(Variable)>& rename,
                       const std::function<CommandPtr(const CommandPtr&)>& inner) {
  Rewrite rewrite{.command = inner, .variable = rename};
  rewrite.arith = [&](const ArithPtr& part) { return rewriteParts(part, rewrite); };
  rewrite.boolean = [&](const BoolPtr& part) { return rewriteParts(part, rewrite); };
  return rewriteParts(command, rewrite);
}

// Adds the variables of loop specifications that no enclosing `newvar` binds.
void collectSpecified(const CommandPtr& command, std::set<Variable>& free) {
  auto node = command->node;
  const std::optional<Binder> binder = binderIn(node);
  const bool wasFree = binder && free.contains(*binder->variable);
  if (const PredicatePtr assertion = assertionOf(*command)) free.merge(freeVariables(*assertion));
  if (const std::optional<Loop> loop = asLoop(*command)) {
    free.merge(freeVariables(*conjunction(loop->invariants)));
    for (const ArithPtr& each : loop->decreases) free.merge(freeVariables(*each));
  }
  rewriteParts(command, {.command = [&](const CommandPtr& part) {
                 collectSpecified(part, free);
                 return part;
               }});
  if (binder && !wasFree) free.erase(*binder->variable);
}

}  // namespace

std::set<Variable> globalVariables(const Program& source) {
  const Program program = withOutline(source);
  const std::vector<Variable> state = stateVariables(program);
  std::set<Variable> mentioned(state.begin(), state.end());
  mentioned.merge(freeVariables(*conjunction(program.preconditions)));
  mentioned.merge(freeVariables(*conjunction(program.postconditions)));
  collectSpecified(program.body, mentioned);
  for (const Procedure& procedure : program.procedures) {
    for (Variable x : specifiedIn(procedure)) {
      if (program.names.subjectOfOld(x)) x = subjectIn(procedure, x, program.names);
      if (!program.names.isLocal(x)) mentioned.insert(x);
    }
  }
  std::set<Variable> globals;
  for (const Variable x : mentioned) globals.insert(program.names.subjectOfOld(x).value_or(x));
  return globals;
}

std::set<Variable> specifiedIn(const Procedure& procedure) {
  std::set<Variable> mentioned = freeVariables(*conjunction(procedure.preconditions));
  mentioned.merge(freeVariables(*conjunction(procedure.postconditions)));
  collectSpecified(procedure.body, mentioned);
  return mentioned;
}

std::set<Variable> oldVariables(const Names& names) {
  std::set<Variable> all;
  for (Variable x; x.slot < names.size(); ++x.slot) {
    if (names.subjectOfOld(x)) all.insert(x);
  }
  return all;
}

Variable subjectIn(const Procedure& procedure, Variable old, const Names& names) {
  const Variable global = names.subjectOfOld(old).value();
  for (const auto& [x, passing] : procedure.parameters) {
    if (names[x] == names[global] && names.isArray(x) == names.isArray(global)) return x;
  }
  return global;
}

Program translated(const Program& program, Names& names) {
  const auto rename = [&](Variable x) { return names.translate(x, program.names); };
  const std::function<CommandPtr(const CommandPtr&)> translate = [&](const CommandPtr& command) {
    const CommandPtr result = renameParts(command, rename, translate);
    if (const auto* c = as<Assert>(*result))
      return makeCommand(Assert{c->condition}, result->position);
    auto node = result->node;
    const auto [invariants, decreases] = annotationsIn(node);
    if (invariants) invariants->clear();
    if (decreases) decreases->clear();
    return invariants ? makeCommand(std::move(node), result->position) : result;
  };
  Program result;
  result.sourceName = program.sourceName;
  result.body = translate(program.body);
  for (const Procedure& procedure : program.procedures) {
    Procedure& copy =
        result.procedures.emplace_back(Procedure{procedure.parameters, translate(procedure.body)});
    copy.position = procedure.position;
    for (Parameter& parameter : copy.parameters) parameter.variable = rename(parameter.variable);
  }
  for (const Variable x : program.declared) result.declared.push_back(rename(x));
  result.names = names;
  return result;
}

ArithPtr translated(const ArithPtr& arith, const Names& from, Names& names) {
  const auto rename = [&](Variable x) { return names.translate(x, from); };
  return as<Print>(*renameParts(makeCommand(Print{arith}), rename, {}))->value;
}

PredicatePtr translated(const PredicatePtr& predicate, const Names& from, Names& names) {
  const auto in = [&](const auto& part) { return translated(part, from, names); };
  return rewriteParts(*predicate, in, in, [&](const Quantified& p) {
    return Quantified{p.quantifier, names.translate(p.variable, from), in(p.body)};
  });
}

Variable apartFrom(const std::set<Variable>& visible, std::string name, bool isArray,
                   Names& names) {
  for (;; name += '\'') {
    const Variable x = isArray ? names.internArray(name) : names.intern(name);
    if (!visible.contains(x)) return x;
  }
}

}  // namespace imp::logic
