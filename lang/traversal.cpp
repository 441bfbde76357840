#include "lang/traversal.h"

namespace imp {
namespace {

template <class Part, class Function>
void update(Part& part, const Function& function) {
  if (function) part = function(part);
}

}  // namespace

ArithPtr rewriteParts(const ArithPtr& arith, const Rewrite& rewrite) {
  auto node = arith->node;
  std::visit(Overloaded{[](Number&) {}, [&](Variable& x) { update(x, rewrite.variable); },
                        [&](Negation& a) { update(a.operand, rewrite.arith); },
                        [&](Operation& a) {
                          update(a.left, rewrite.arith);
                          update(a.right, rewrite.arith);
                        }},
             node);
  return makeArith(std::move(node), arith->position);
}

BoolPtr rewriteParts(const BoolPtr& boolean, const Rewrite& rewrite) {
  auto node = boolean->node;
  std::visit(Overloaded{[](Truth&) {},
                        [&](Comparison& b) {
                          update(b.left, rewrite.arith);
                          update(b.right, rewrite.arith);
                        },
                        [&](Not& b) { update(b.operand, rewrite.boolean); },
                        [&](Junction& b) {
                          update(b.left, rewrite.boolean);
                          update(b.right, rewrite.boolean);
                        }},
             node);
  return makeBool(std::move(node), boolean->position);
}

CommandPtr rewriteParts(const CommandPtr& command, const Rewrite& rewrite) {
  auto node = command->node;
  std::visit(Overloaded{[](Skip&) {},
                        [&](Assign& c) {
                          update(c.variable, rewrite.variable);
                          update(c.value, rewrite.arith);
                        },
                        [&](Sequence& c) {
                          for (CommandPtr& part : c.commands) update(part, rewrite.command);
                        },
                        [&](If& c) {
                          update(c.condition, rewrite.boolean);
                          update(c.consequent, rewrite.command);
                          update(c.alternative, rewrite.command);
                        },
                        [&](While& c) {
                          update(c.condition, rewrite.boolean);
                          update(c.body, rewrite.command);
                        },
                        [&](NewVar& c) {
                          update(c.variable, rewrite.variable);
                          update(c.initializer, rewrite.arith);
                          update(c.body, rewrite.command);
                        },
                        [&](Input& c) { update(c.variable, rewrite.variable); },
                        [&](Print& c) { update(c.value, rewrite.arith); },
                        [&](Repeat& c) {
                          update(c.body, rewrite.command);
                          update(c.condition, rewrite.boolean);
                        },
                        [&](Assert& c) { update(c.condition, rewrite.boolean); }},
             node);
  if (const auto* sequence = std::get_if<Sequence>(&node)) return makeSequence(sequence->commands);
  return makeCommand(std::move(node), command->position, command->end);
}

void forEachCommand(const Command& command, const std::function<void(const Command&)>& visit) {
  visit(command);
  match(
      command,
      [&](const Sequence& c) {
        for (const CommandPtr& part : c.commands) forEachCommand(*part, visit);
      },
      [&](const If& c) {
        forEachCommand(*c.consequent, visit);
        forEachCommand(*c.alternative, visit);
      },
      [&](const While& c) { forEachCommand(*c.body, visit); },
      [&](const NewVar& c) { forEachCommand(*c.body, visit); },
      [&](const Repeat& c) { forEachCommand(*c.body, visit); }, [](const Skip&) {},
      [](const Assign&) {}, [](const Input&) {}, [](const Print&) {}, [](const Assert&) {});
}

}  // namespace imp
