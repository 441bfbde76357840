#include "lang/traversal.h"

#include <algorithm>

namespace imp {
namespace {

template <class Part, class Function>
void update(Part& part, const Function& function) {
  if (function) part = function(part);
}

void updateArray(ArrayValue& value, const Rewrite& rewrite) {
  if (value.size) update(value.size, rewrite.arith);
  for (ArithPtr& element : value.elements) update(element, rewrite.arith);
}

// What a command does by itself, not counting its expressions or the commands inside it.
enum class Action : std::uint8_t { Reads, Writes, Loops, Other };

Action actionOf(const Command& command) {
  return match(
      command, [](const Input&) { return Action::Reads; },
      [](const OneOf<Print, PutText> auto&) { return Action::Writes; },
      [](const OneOf<While, Repeat> auto&) { return Action::Loops; },
      [](const OneOf<Skip, Assign, Sequence, If, NewVar, Assert, AssignArray, NewArray,
                     AssignElement, Invoke, Return, Jump, Try> auto&) { return Action::Other; });
}

bool hasCommandThat(Action action, const Program& program) {
  bool found = false;
  forEachCommand(program, [&](const Command& part) { found = found || actionOf(part) == action; });
  return found;
}

}  // namespace

ArithPtr rewriteParts(const ArithPtr& arith, const Rewrite& rewrite) {
  auto node = arith->node;
  std::visit(Overloaded{[](Number&) {}, [&](Variable& x) { update(x, rewrite.variable); },
                        [&](Negation& a) { update(a.operand, rewrite.arith); },
                        [&](Operation& a) {
                          update(a.left, rewrite.arith);
                          update(a.right, rewrite.arith);
                        },
                        [&](Conditional& a) {
                          update(a.condition, rewrite.boolean);
                          update(a.consequent, rewrite.arith);
                          update(a.alternative, rewrite.arith);
                        },
                        [&](Element& a) {
                          update(a.array, rewrite.variable);
                          update(a.index, rewrite.arith);
                        },
                        [&](Length& a) { update(a.array, rewrite.variable); },
                        [&](Call& a) {
                          for (Argument& each : a.arguments) {
                            (each.value ? update(each.value, rewrite.arith)
                                        : update(each.variable, rewrite.variable));
                          }
                        },
                        [](Read&) {}},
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
                        [&](Assert& c) {
                          if (c.condition) update(c.condition, rewrite.boolean);
                        },
                        [](PutText&) {}, [](Jump&) {},
                        [&](AssignArray& c) {
                          update(c.array, rewrite.variable);
                          updateArray(c.value, rewrite);
                        },
                        [&](NewArray& c) {
                          update(c.array, rewrite.variable);
                          updateArray(c.initializer, rewrite);
                          update(c.body, rewrite.command);
                        },
                        [&](AssignElement& c) {
                          update(c.array, rewrite.variable);
                          update(c.index, rewrite.arith);
                          update(c.value, rewrite.arith);
                        },
                        // The call is the command itself, and its arguments are the parts.
                        [&](Invoke& c) {
                          if (c.call) c.call = rewriteParts(c.call, rewrite);
                          if (c.inlined) update(c.inlined, rewrite.command);
                        },
                        [&](Return& c) { update(c.value, rewrite.arith); },
                        [&](Try& c) {
                          update(c.body, rewrite.command);
                          update(c.handler, rewrite.command);
                        }},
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
      [&](const OneOf<While, Repeat, NewVar, NewArray> auto& c) { forEachCommand(*c.body, visit); },
      [&](const Invoke& c) {
        if (c.inlined) forEachCommand(*c.inlined, visit);
      },
      [&](const Try& c) {
        forEachCommand(*c.body, visit);
        forEachCommand(*c.handler, visit);
      },
      [](const OneOf<Skip, Assign, Input, Print, Assert, PutText, AssignArray, AssignElement,
                     Return, Jump> auto&) {});
}

void forEachCommand(const Program& program, const std::function<void(const Command&)>& visit) {
  forEachCommand(*program.body, visit);
  for (const Procedure& procedure : program.procedures) forEachCommand(*procedure.body, visit);
}

void forEachArith(const CommandPtr& command, const std::function<void(const Arith&)>& visit) {
  Rewrite walk;
  walk.arith = [&](const ArithPtr& part) {
    visit(*part);
    rewriteParts(part, walk);
    return part;
  };
  walk.boolean = [&](const BoolPtr& part) { return rewriteParts(part, walk); };
  walk.command = [&](const CommandPtr& part) {
    if (const auto* c = as<Invoke>(*part); c && c->call) visit(*c->call);
    return rewriteParts(part, walk);
  };
  walk.command(command);
}

PredicatePtr rewriteParts(const Predicate& predicate,
                          const std::function<ArithPtr(const ArithPtr&)>& arith,
                          const std::function<PredicatePtr(const PredicatePtr&)>& part,
                          const std::function<Quantified(const Quantified&)>& quantified) {
  using Node = decltype(Predicate::node);
  Node node = match(
      predicate, [](const Truth& p) -> Node { return p; },
      [&](const Comparison& p) -> Node {
        return Comparison{p.relation, arith(p.left), arith(p.right)};
      },
      [&](const NotOf<Predicate>& p) -> Node { return NotOf<Predicate>{part(p.operand)}; },
      [&](const JunctionOf<Predicate>& p) -> Node {
        return JunctionOf<Predicate>{p.junctor, part(p.left), part(p.right)};
      },
      [&](const Implication& p) -> Node { return Implication{part(p.left), part(p.right)}; },
      [&](const Quantified& p) -> Node { return quantified(p); });
  return makePredicate(std::move(node), predicate.position);
}

ShowState usualShowState(const Program& program) {
  return writesOutput(program) ? ShowState::Never : ShowState::OnNormalEnd;
}

bool writesOutput(const Program& program) { return hasCommandThat(Action::Writes, program); }

bool readsInput(const Program& program) {
  bool reads = hasCommandThat(Action::Reads, program);
  const auto look = [&](const Arith& arith) { reads = reads || as<Read>(arith); };
  forEachArith(program.body, look);
  for (const Procedure& procedure : program.procedures) forEachArith(procedure.body, look);
  return reads;
}

bool mayRepeat(const Program& program) {
  if (hasCommandThat(Action::Loops, program)) return true;
  enum class Visit : std::uint8_t { NotYet, UnderWay, Done };
  std::vector<Visit> visits(program.procedures.size());
  bool recurses = false;
  const std::function<void(const Arith&)> follow = [&](const Arith& arith) {
    const auto* call = as<Call>(arith);
    if (!call) return;
    recurses = recurses || visits[call->procedure] == Visit::UnderWay;
    if (visits[call->procedure] != Visit::NotYet) return;
    visits[call->procedure] = Visit::UnderWay;
    forEachArith(program.procedures[call->procedure].body, follow);
    visits[call->procedure] = Visit::Done;
  };
  forEachArith(program.body, follow);
  return recurses;
}

bool isLoopCommand(const Command& command) { return actionOf(command) == Action::Loops; }

bool hasOwnJump(const Command& body) {
  const auto any = [](const std::vector<CommandPtr>& parts) {
    return std::ranges::any_of(parts, [](const CommandPtr& part) { return hasOwnJump(*part); });
  };
  return match(
      body, [](Jump c) { return c == Jump::Break || c == Jump::Continue; },
      [&](const Sequence& c) { return any(c.commands); },
      [&](const If& c) { return any({c.consequent, c.alternative}); },
      [&](const Try& c) { return any({c.body, c.handler}); },
      [](const OneOf<NewVar, NewArray> auto& c) { return hasOwnJump(*c.body); },
      // A jump inside a nested loop belongs to that loop.
      [](const OneOf<While, Repeat> auto&) { return false; },
      [](const OneOf<Skip, Assign, Input, Print, Assert, PutText, AssignArray, AssignElement,
                     Invoke, Return> auto&) { return false; });
}

}  // namespace imp
