#include "fuzz/metamorphic.h"

#include <algorithm>

#include "fuzz/generation/command_kinds.h"
#include "fuzz/sites.h"
#include "interp/big_step.h"
#include "lang/variables.h"

namespace imp {
namespace {

// Gives every local variable a fresh name, so no name can be captured.
CommandPtr withBindersRenamed(const CommandPtr& body, Names& names) {
  std::map<Variable, Variable> renamed;
  Rewrite rename;
  rename.variable = [&](Variable x) { return renamed.contains(x) ? renamed[x] : x; };
  rename.arith = [&](const ArithPtr& arith) { return rewriteParts(arith, rename); };
  rename.boolean = [&](const BoolPtr& boolean) { return rewriteParts(boolean, rename); };
  rename.command = [&](const CommandPtr& command) {
    const std::optional<Variable> local = localDeclaredBy(*command);
    if (!local) return rewriteParts(command, rename);
    const Variable bound = *local;
    const Variable fresh = names.fresh(bound);
    const auto inScope = [&](const CommandPtr& body) {
      const Variable outer = rename.variable(bound);
      renamed[bound] = fresh;
      CommandPtr scope = rename.command(body);
      renamed[bound] = outer;
      return scope;
    };
    return rewriteParts(
        command,
        {.arith = rename.arith, .command = inScope, .variable = [&](Variable) { return fresh; }});
  };
  return rename.command(body);
}

CommandPtr unrolled(const CommandPtr& command) {
  const CommandPtr skip = makeCommand(Skip{});
  if (const auto* loop = as<While>(*command)) {
    return makeCommand(If{loop->condition, makeSequence({loop->body, command}), skip});
  }
  const auto* loop = as<Repeat>(*command);
  return loop ? makeSequence({loop->body, makeCommand(If{loop->condition, skip, command})})
              : command;
}

std::vector<std::size_t> sitesOf(const CommandPtr& body, bool (*wanted)(const Command&)) {
  std::vector<std::size_t> sites;
  std::size_t site = 0;
  const Rewrite look{.command = [&](const CommandPtr& command) {
    if (wanted(*command)) sites.push_back(site);
    return command;
  }};
  while (changeSite(body, site, look)) ++site;
  return sites;
}

CommandPtr withBranch(const CommandPtr& body, std::size_t site, bool which,
                      const CommandPtr& branch) {
  return changeSite(body, site, {.command = [&](const CommandPtr& command) {
                      If changed = *as<If>(*command);
                      (which ? changed.consequent : changed.alternative) = branch;
                      return makeCommand(changed);
                    }});
}

}  // namespace

std::string variantOf(const Program& program, const Settings& settings,
                      const std::vector<Words>& inputs, Random& random) {
  Program variant = program;
  const std::vector<Variable> variables = stateVariables(program);
  // To find out whether a branch is taken, it is replaced by this command, which prints a character
  // that no source text can contain.
  const CommandPtr marker = makeSequence({makeCommand(PutText{"\a"}), makeCommand(Jump::Halt)});
  std::vector<std::size_t> conditionals =
      sitesOf(program.body, [](const Command& command) { return as<If>(command) != nullptr; });
  std::ranges::reverse(conditionals);
  for (const std::size_t site : conditionals) {
    const bool which = random.percent(50);
    const CommandPtr before =
        std::exchange(variant.body, withBranch(variant.body, site, which, marker));
    const bool isTaken = std::ranges::any_of(inputs, [&](const Words& input) {
      RecordedWorld world(input);
      runBigStep(variant, settings, State(variant.names.size()), world);
      return world.output.ends_with('\a');
    });
    variant.body = before;
    if (isTaken || variables.empty()) continue;
    const Variable x = random.among(variables);
    if (program.names.isArray(x)) continue;
    const Operation change{random.among({Operator::Subtract, Operator::Multiply, Operator::Divide}),
                           makeInteger(random.magnitude(70)), makeArith(x)};
    variant.body = withBranch(before, site, which, makeCommand(Assign{x, makeArith(change)}));
  }

  const std::vector<std::size_t> loops = sitesOf(variant.body, [](const Command& command) {
    if (const auto* loop = as<Repeat>(command)) return !hasOwnJump(*loop->body);
    return as<While>(command) && !hasOwnJump(*as<While>(command)->body);
  });
  if (!loops.empty())
    variant.body = changeSite(variant.body, random.among(loops), {.command = unrolled});
  const CommandPtr body = withBindersRenamed(variant.body, variant.names);
  // Mention every original variable in dead code. A variable that occurred only in a replaced
  // branch must still appear in the final state.
  std::vector<CommandPtr> mentions;
  for (const Variable x : variables) {
    mentions.push_back(program.names.isArray(x) ? makeCommand(AssignArray{x, {}})
                                                : makeCommand(Assign{x, makeInteger(0)}));
  }
  const If never{makeBool(Truth{false}), makeSequence(mentions), makeCommand(Skip{})};
  for (Procedure& procedure : variant.procedures)
    procedure.body = withBindersRenamed(procedure.body, variant.names);
  return pinningComment(program.pinned) +
         sourceWith(variant, makeSequence({body, makeCommand(never)}));
}

}  // namespace imp
