#include "driver/repl/environment.h"

#include <algorithm>

#include "lang/printer.h"
#include "lang/traversal.h"

namespace imp::repl {
namespace {

std::set<std::string> calledIn(const CommandPtr& command, const Names& names) {
  std::set<std::string> called;
  forEachArith(command, [&](const Arith& part) {
    if (const auto* call = as<Call>(part)) called.insert(names.procedures()[call->procedure]);
  });
  return called;
}

std::set<std::uint32_t> definedIn(const Program& program) {
  std::set<std::uint32_t> defined;
  for (const Mention& mention : program.mentions) {
    if (mention.symbol < program.procedures.size() && mention.role == Mention::Role::Declares)
      defined.insert(mention.symbol);
  }
  return defined;
}

std::vector<Parameter> parametersAmong(Names& names, const Definition& definition) {
  std::vector<Parameter> parameters = definition.procedure.parameters;
  for (Parameter& each : parameters)
    each.variable = names.translate(each.variable, *definition.names);
  return parameters;
}

// The procedure with the slots of `names`, and the indices that `indexOf` gives its callees.
// Specifications are dropped, as no run looks at them.
Procedure relocated(const Definition& definition, Names& names,
                    const std::function<std::uint32_t(const std::string&)>& indexOf) {
  const auto retargeted = [&](const ArithPtr& arith) {
    const auto* call = as<Call>(*arith);
    if (!call) return arith;
    return makeArith(
        Call{indexOf(definition.names->procedures()[call->procedure]), call->arguments},
        arith->position);
  };
  Rewrite rewrite;
  rewrite.variable = [&](Variable x) { return names.translate(x, *definition.names); };
  rewrite.arith = [&](const ArithPtr& part) { return retargeted(rewriteParts(part, rewrite)); };
  rewrite.boolean = [&](const BoolPtr& part) { return rewriteParts(part, rewrite); };
  rewrite.command = [&](const CommandPtr& part) {
    CommandPtr command = rewriteParts(part, rewrite);
    if (const auto* c = as<Invoke>(*command))
      return makeCommand(Invoke{retargeted(c->call)}, part->position, part->end);
    if (const auto* c = as<While>(*command))
      return makeCommand(While{c->condition, c->body, {}, {}}, part->position, part->end);
    if (const auto* c = as<Repeat>(*command))
      return makeCommand(Repeat{c->body, c->condition}, part->position, part->end);
    return command;
  };
  Procedure procedure{parametersAmong(names, definition),
                      rewrite.command(definition.procedure.body)};
  procedure.position = definition.procedure.position;
  return procedure;
}

}  // namespace

std::vector<Definition> definitionsIn(const Program& program) {
  std::vector<Definition> definitions;
  std::shared_ptr<const Names> names;
  for (const std::uint32_t index : definedIn(program)) {
    if (!names) names = std::make_shared<const Names>(program.names);
    const Procedure& procedure = program.procedures[index];
    definitions.push_back({names->procedures()[index], procedure, names, program.sourceName,
                           calledIn(procedure.body, *names), contains<Return>(*procedure.body)});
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
        {parametersAmong(earlier.names, definition), definition.returnsValue
                                                         ? makeCommand(Return{makeArith(Number{0})})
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
  link(program, makeSequence(calls));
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

std::vector<std::string> Environment::link(Program& program, const CommandPtr& root) const {
  const std::set<std::uint32_t> own = definedIn(program);
  std::map<std::string, std::uint32_t> indices;
  for (const std::string& name : program.names.procedures()) indices.emplace(name, indices.size());

  std::set<std::uint32_t> reached;
  std::vector<std::uint32_t> worklist;
  const auto reach = [&](const std::string& name) {
    if (!indices.contains(name)) indices[name] = program.names.addProcedure(name);
    const std::uint32_t index = indices.at(name);
    if (reached.insert(index).second) worklist.push_back(index);
    return index;
  };
  for (const std::string& name : calledIn(root, program.names)) reach(name);

  std::vector<std::string> sources(indices.size(), program.sourceName);
  while (!worklist.empty()) {
    const std::uint32_t index = worklist.back();
    worklist.pop_back();
    if (own.contains(index)) {
      for (const std::string& name : calledIn(program.procedures[index].body, program.names))
        reach(name);
      continue;
    }
    const Definition& definition = definitionOf(program.names.procedures()[index]);
    Procedure procedure = relocated(definition, program.names, reach);
    program.procedures.resize(indices.size());
    program.procedures[index] = std::move(procedure);
    sources.resize(indices.size());
    sources[index] = definition.sourceName;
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
    text += headingOf(each.procedure, each.name, *each.names) + "\n";
  return text;
}

}  // namespace imp::repl
