#include "driver/repl/environment.h"

#include <algorithm>

#include "frontend/text/characters.h"
#include "lang/printer.h"
#include "lang/traversal.h"

namespace imp::repl {
namespace {

ProcedureIndices calledIn(const CommandPtr& command) {
  ProcedureIndices called;
  forEachArith(command, [&](const Arith& part) {
    if (const auto* call = as<Call>(part)) called.insert(call->procedure);
  });
  return called;
}

// The procedures that the source itself defines, each with the place of its name.
std::map<std::uint32_t, Position> definedIn(const Program& program) {
  std::map<std::uint32_t, Position> defined;
  for (const Mention& mention : program.mentions) {
    if (mention.symbol < program.procedures.size() && mention.role == Mention::Role::Declares)
      defined.emplace(mention.symbol, mention.position);
  }
  return defined;
}

std::set<std::string> externalCalleesOf(const Procedure& procedure, const Unit& unit) {
  std::set<std::string> callees;
  ProcedureIndices seen;
  for (std::vector<CommandPtr> worklist{procedure.body}; !worklist.empty();) {
    const ProcedureIndices called = calledIn(worklist.back());
    worklist.pop_back();
    for (const std::uint32_t index : called) {
      if (!unit.internal.contains(index)) {
        callees.insert(unit.names.procedures()[index]);
      } else if (seen.insert(index).second) {
        worklist.push_back(unit.internal.at(index).body);
      }
    }
  }
  return callees;
}

std::vector<Parameter> parametersAmong(Names& names, const Procedure& procedure, const Unit& unit) {
  std::vector<Parameter> parameters = procedure.parameters;
  for (Parameter& each : parameters) each.variable = names.translate(each.variable, unit.names);
  return parameters;
}

// A procedure of `unit`, rewritten to use the slots of `names`, and the new indices that `indexOf`
// gives its callees. Specifications are dropped, as no run looks at them.
Procedure relocated(const Procedure& original, const Unit& unit, Names& names,
                    const std::function<std::uint32_t(std::uint32_t)>& indexOf) {
  const auto retargeted = [&](const ArithPtr& arith) {
    const auto* call = as<Call>(*arith);
    return call ? makeArith(Call{indexOf(call->procedure), call->arguments}, arith->position)
                : arith;
  };
  Rewrite rewrite;
  rewrite.variable = [&](Variable x) { return names.translate(x, unit.names); };
  rewrite.arith = [&](const ArithPtr& part) { return retargeted(rewriteParts(part, rewrite)); };
  rewrite.boolean = [&](const BoolPtr& part) { return rewriteParts(part, rewrite); };
  rewrite.command = [&](const CommandPtr& part) {
    CommandPtr command = rewriteParts(part, rewrite);
    const auto rebuilt = [&](decltype(Command::node) node) {
      return makeCommand(std::move(node), part->position, part->end);
    };
    return match(
        *command, [&](const Invoke& c) { return rebuilt(Invoke{retargeted(c.call)}); },
        [&](const While& c) { return rebuilt(While{c.condition, c.body, {}, {}}); },
        [&](const Repeat& c) { return rebuilt(Repeat{c.body, c.condition}); },
        // `rewriteParts` reaches every variable and every call in these.
        [&](const OneOf<Skip, Assign, Sequence, If, NewVar, Input, Print, Assert, PutText,
                        AssignArray, NewArray, AssignElement, Return, Jump, Try> auto&) {
          return command;
        });
  };
  Procedure procedure{parametersAmong(names, original, unit), rewrite.command(original.body)};
  procedure.position = original.position;
  return procedure;
}

}  // namespace

ProcedureIndices internalProceduresOf(const Program& program, const Source& source) {
  ProcedureIndices internal;
  for (const auto& [index, position] : definedIn(program)) {
    const std::string& name = program.names.procedures()[index];
    Span spelling{source.offsetOf(position), source.offsetOf(position)};
    while (isNameCharacter(source.at(spelling.end))) ++spelling.end;
    // A function that the front end supplies has no spelling. `abs` and its like are the same in
    // every entry, but not `sum`, the `factorial` of `n!`, or a name that was primed to be unique.
    // A nested procedure is given a number if its name is taken: `f` becomes `f_2`.
    if (spelling.begin == spelling.end
            ? name == "sum" || name == "factorial" || name.ends_with('\'')
            : name.starts_with(canonicalName(source[spelling]) + "_"))
      internal.insert(index);
  }
  return internal;
}

std::vector<Definition> definitionsIn(const Program& program, const ProcedureIndices& internal) {
  const std::map<std::uint32_t, Position> defined = definedIn(program);
  if (defined.empty()) return {};
  const auto unit = std::make_shared<Unit>(Unit{program.sourceName, program.names, {}});
  for (const std::uint32_t index : internal) unit->internal[index] = program.procedures[index];
  std::vector<Definition> definitions;
  for (const auto& [index, position] : defined) {
    if (internal.contains(index)) continue;
    const Procedure& procedure = program.procedures[index];
    definitions.push_back({unit->names.procedures()[index], procedure, unit,
                           externalCalleesOf(procedure, *unit), contains<Return>(*procedure.body)});
  }
  return definitions;
}

Earlier Environment::declarationsOf(const std::set<std::string>& words) const {
  Earlier earlier;
  for (const std::string& word : words) {
    if (hasVariable(word))
      earlier.globals.insert(hasArray(word) ? earlier.names.internArray(word)
                                            : earlier.names.intern(word));
    if (!hasProcedure(word)) continue;
    const Definition& definition = definitionOf(word);
    earlier.names.addProcedure(word);
    earlier.procedures.push_back(
        {parametersAmong(earlier.names, definition.procedure, *definition.unit),
         definition.returnsValue ? makeCommand(Return{makeArith(Number{0})})
                                 : makeCommand(Skip{})});
  }
  return earlier;
}

Earlier Environment::withBodies(Earlier declarations) const {
  Program program;
  program.names = std::move(declarations.names);
  program.procedures = std::move(declarations.procedures);
  std::vector<CommandPtr> calls;
  for (std::uint32_t index = 0; index < program.procedures.size(); ++index)
    calls.push_back(makeCommand(Print{makeArith(Call{index, {}})}));
  link(program, makeSequence(calls), {});
  return {std::move(program.names), std::move(program.procedures), std::move(declarations.globals)};
}

void Environment::checkCallers(const std::vector<Definition>& definitions) const {
  std::set<std::string> replaced;
  for (const Definition& each : definitions) replaced.insert(each.name);
  for (const Definition& each : definitions) {
    const auto callers = callers_.find(each.name);
    if (callers == callers_.end() ||
        std::ranges::equal(each.procedure.parameters, definitionOf(each.name).procedure.parameters,
                           {}, &Parameter::passing, &Parameter::passing))
      continue;
    for (const std::string& caller : callers->second) {
      if (replaced.contains(caller)) continue;
      throw Failure(ExitStatus::Rejected,
                    "`" + caller + "` calls `" + each.name +
                        "` with other parameters; define both in one entry, or :reset");
    }
  }
}

std::vector<std::string> Environment::link(Program& program, const CommandPtr& root,
                                           const ProcedureIndices& internal) const {
  const std::map<std::uint32_t, Position> own = definedIn(program);
  // An earlier procedure is known by its name, and if it is internal by its unit too.
  using Key = std::pair<std::string, const Unit*>;
  std::map<Key, std::uint32_t> indices;
  std::vector<Key> keys;  // By index.
  for (const std::string& name : program.names.procedures()) {
    const auto index = static_cast<std::uint32_t>(keys.size());
    keys.emplace_back(name, nullptr);
    if (!internal.contains(index)) indices.emplace(keys.back(), index);
  }

  ProcedureIndices reached;
  std::vector<std::uint32_t> worklist;
  const auto reach = [&](std::uint32_t index) {
    if (reached.insert(index).second) worklist.push_back(index);
    return index;
  };
  std::map<std::uint32_t, const Procedure*> earlierInternal;
  const auto reachFrom = [&](const Unit& unit, std::uint32_t callee) {
    const bool isInternal = unit.internal.contains(callee);
    const Key key{unit.names.procedures()[callee], isInternal ? &unit : nullptr};
    if (!indices.contains(key)) {
      indices[key] = program.names.addProcedure(key.first);
      keys.push_back(key);
      if (isInternal) earlierInternal[indices[key]] = &unit.internal.at(callee);
    }
    return reach(indices.at(key));
  };
  std::ranges::for_each(calledIn(root), reach);

  std::vector<std::string> sources(keys.size(), program.sourceName);
  while (!worklist.empty()) {
    const std::uint32_t index = worklist.back();
    worklist.pop_back();
    if (own.contains(index)) {
      std::ranges::for_each(calledIn(program.procedures[index].body), reach);
      continue;
    }
    const auto [name, owner] = keys[index];
    const Unit& unit = owner ? *owner : *definitionOf(name).unit;
    Procedure procedure =
        relocated(owner ? *earlierInternal.at(index) : definitionOf(name).procedure, unit,
                  program.names, [&](std::uint32_t callee) { return reachFrom(unit, callee); });
    program.procedures.resize(keys.size());
    program.procedures[index] = std::move(procedure);
    sources.resize(keys.size());
    sources[index] = unit.sourceName;
  }
  program.written.reset();
  program.outlined.reset();
  return sources;
}

State Environment::stateFor(const Names& names) const {
  State state(names.size());
  for (Variable x; x.slot < names.size(); ++x.slot) {
    const auto known = variables_.find(names[x]);
    if (names.isLocal(x) || known == variables_.end()) continue;
    const Global& global = known->second;
    if (global.isArray != names.isArray(x)) continue;
    state[x.slot] = global.value;
    if (!global.elements.empty()) state.arrays[x] = global.elements;
    if (global.isSet) state.given.insert(x);
  }
  return state;
}

void Environment::keep(Variable x, const Names& names, State& state, bool isSet) {
  Global& global = variables_[names[x]];
  global = {names.isArray(x), global.isSet || isSet, std::move(state[x.slot]), {}};
  if (global.isArray) global.elements = std::move(state.arrays[x]);
}

void Environment::keep(Definition definition) {
  const auto [known, isNew] = indices_.try_emplace(definition.name, procedures_.size());
  if (isNew) procedures_.emplace_back();
  Definition& kept = procedures_[known->second];
  for (const std::string& callee : kept.callees) callers_[callee].erase(kept.name);
  kept = std::move(definition);
  for (const std::string& callee : kept.callees) callers_[callee].insert(kept.name);
}

bool Environment::hasArray(const std::string& name) const {
  return hasVariable(name) && variables_.at(name).isArray;
}

std::vector<std::string> Environment::variableNames() const {
  std::vector<std::string> names;
  for (const auto& [name, global] : variables_) names.push_back(name);
  return names;
}

std::vector<std::string> Environment::procedureNames() const {
  std::vector<std::string> names;
  for (const Definition& each : procedures_) names.push_back(each.name);
  return names;
}

std::string Environment::toText(bool showsUnset) const {
  std::string text;
  for (const auto& [name, global] : variables_) {
    if (!showsUnset && !global.isArray && !global.isSet) continue;
    text += name + " = " +
            (global.isArray ? imp::toText(global.elements) : global.value.get_str()) + "\n";
  }
  for (const Definition& each : procedures_)
    text += headingOf(each.procedure, each.name, each.unit->names) + "\n";
  return text;
}

}  // namespace imp::repl
