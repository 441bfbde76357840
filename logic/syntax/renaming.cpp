#include "logic/syntax/renaming.h"

#include "lang/traversal.h"
#include "lang/variables.h"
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

class ScopeRemover {
 public:
  ScopeRemover(std::set<Variable> visible, Names& names)
      : visible_(std::move(visible)), names_(names) {}

  CommandPtr remove(const CommandPtr& command) {
    if (const auto* c = as<NewVar>(*command)) return removeScope(*c, command->position);
    CommandPtr result = renameParts(
        command, [&](Variable x) { return *as<Variable>(*substitute(makeArith(x), renaming_)); },
        [&](const CommandPtr& part) { return remove(part); });
    if (!as<While>(*result)) return result;
    While loop = *as<While>(*result);
    for (Clause& clause : loop.invariants) {
      clause.predicate = substitute(clause.predicate, renaming_, names_);
    }
    if (loop.decreases) loop.decreases = substitute(loop.decreases, renaming_);
    return makeCommand(std::move(loop), command->position);
  }

 private:
  CommandPtr removeScope(const NewVar& c, Position position) {
    const Variable local = visible_.contains(c.variable) ? names_.fresh(c.variable) : c.variable;
    const CommandPtr start =
        makeCommand(Assign{local, substitute(c.initializer, renaming_)}, position);
    const Substitution outer = renaming_;
    renaming_[c.variable] = makeArith(local);
    visible_.insert(local);
    const CommandPtr body = remove(c.body);
    visible_.erase(local);
    renaming_ = outer;
    return makeSequence({start, body});
  }

  std::set<Variable> visible_;
  Names& names_;
  Substitution renaming_;
};

// Adds the variables of loop specifications that no enclosing `newvar` binds.
void collectSpecified(const CommandPtr& command, std::set<Variable>& free) {
  const auto* scope = as<NewVar>(*command);
  const bool wasFree = scope && free.contains(scope->variable);
  if (const auto* loop = as<While>(*command)) {
    free.merge(freeVariables(*conjunction(loop->invariants)));
    if (loop->decreases) free.merge(freeVariables(*loop->decreases));
  }
  rewriteParts(command, {.command = [&](const CommandPtr& part) {
                 collectSpecified(part, free);
                 return part;
               }});
  if (scope && !wasFree) free.erase(scope->variable);
}

}  // namespace

std::set<Variable> globalVariables(const Program& program) {
  const std::vector<Variable> state = stateVariables(program);
  std::set<Variable> mentioned(state.begin(), state.end());
  mentioned.merge(freeVariables(*conjunction(program.preconditions)));
  mentioned.merge(freeVariables(*conjunction(program.postconditions)));
  collectSpecified(program.body, mentioned);
  std::set<Variable> globals;
  for (const Variable x : mentioned) globals.insert(program.names.subjectOfOld(x).value_or(x));
  return globals;
}

CommandPtr withoutScopes(const CommandPtr& command, std::set<Variable> visible, Names& names) {
  return ScopeRemover(std::move(visible), names).remove(command);
}

Program translated(const Program& program, Names& names) {
  const auto rename = [&](Variable x) { return names.intern(program.names[x]); };
  const std::function<CommandPtr(const CommandPtr&)> translate = [&](const CommandPtr& command) {
    const CommandPtr result = renameParts(command, rename, translate);
    const auto* loop = as<While>(*result);
    return loop ? makeCommand(While{loop->condition, loop->body, {}, {}}, result->position)
                : result;
  };
  Program result;
  result.sourceName = program.sourceName;
  result.body = translate(program.body);
  for (const Variable x : program.declared) result.declared.push_back(rename(x));
  result.names = names;
  return result;
}

}  // namespace imp::logic
