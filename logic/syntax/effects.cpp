#include "logic/syntax/effects.h"

#include "lang/traversal.h"
#include "lang/variables.h"
#include "logic/syntax/renaming.h"

namespace imp::logic {
namespace {

Effects ownEffectsOf(const Procedure& procedure, const Names& names) {
  Effects effects;
  effects.used = specifiedIn(procedure);
  effects.used.merge(freeVariables(*procedure.body));
  for (const Variable x : std::set(effects.used)) {
    if (names.subjectOfOld(x)) effects.used.insert(subjectIn(procedure, x, names));
  }
  std::erase_if(effects.used,
                [&](Variable x) { return names.isLocal(x) || names.subjectOfOld(x); });
  forEachCommand(*procedure.body, [&](const Command& command) {
    match(
        command, [&](const OneOf<Assign, Input> auto& c) { effects.changed.insert(c.variable); },
        [&](const AssignElement& c) { effects.changed.insert(c.array); },
        [&](const AssignArray& c) {
          effects.changed.insert(c.array);
          effects.resized.insert(c.array);
        },
        [&](Jump c) { effects.halts = effects.halts || c == Jump::Halt; },
        // These commands change no global or parameter themselves. `effectsOf` adds the effects of
        // calls.
        [](const OneOf<Skip, Sequence, If, While, Repeat, NewVar, NewArray, Print, PutText, Assert,
                       Invoke, Return, Try> auto&) {});
  });
  return effects;
}

void addCall(const Call& call, const Effects& callee, const Program& program, Effects& effects) {
  const auto addGlobals = [&](std::set<Variable> Effects::* kind) {
    for (const Variable x : callee.*kind) {
      if (!program.names.isLocal(x)) (effects.*kind).insert(x);
    }
  };
  for (const auto kind : {&Effects::changed, &Effects::resized, &Effects::used}) addGlobals(kind);
  effects.callees.insert(call.procedure);
  effects.callees.insert(callee.callees.begin(), callee.callees.end());
  effects.halts = effects.halts || callee.halts;
  for (std::size_t index = 0; index < call.arguments.size(); ++index) {
    const auto& [passing, value, variable] = call.arguments[index];
    const Variable parameter = program.procedures[call.procedure].parameters[index].variable;
    if (passing == Passing::Result ||
        (passing == Passing::Array && callee.changed.contains(parameter)))
      effects.changed.insert(variable);
    if (passing == Passing::Array && callee.resized.contains(parameter))
      effects.resized.insert(variable);
  }
}

}  // namespace

std::vector<Effects> effectsOf(const Program& program) {
  std::vector<Effects> all;
  for (const Procedure& procedure : program.procedures)
    all.push_back(ownEffectsOf(procedure, program.names));
  for (std::vector<Effects> before; all != before;) {
    before = all;
    for (std::size_t index = 0; index < all.size(); ++index) {
      forEachArith(program.procedures[index].body, [&](const Arith& arith) {
        if (const auto* call = as<Call>(arith))
          addCall(*call, before[call->procedure], program, all[index]);
      });
    }
  }
  return all;
}

}  // namespace imp::logic
