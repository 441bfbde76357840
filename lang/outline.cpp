#include "lang/outline.h"

#include <algorithm>

#include "lang/traversal.h"

namespace imp {
namespace {

bool isAssertion(const CommandPtr& command) { return assertionOf(*command) != nullptr; }

Clause clauseOf(const Command& assertion) { return {assertionOf(assertion), assertion.position}; }

// Returns the loop with the assertion added to its invariants, or null if `command` is not a loop.
CommandPtr withInvariant(const Command& command, const Command& assertion) {
  using Clauses = std::vector<Clause>;
  auto node = command.node;
  Clauses* invariants = std::visit(
      Overloaded{[](OneOf<While, Repeat> auto& loop) { return &loop.invariants; },
                 [](OneOf<Skip, Assign, Sequence, If, NewVar, Input, Print, Assert, PutText,
                          AssignArray, NewArray, AssignElement, Invoke, Return, Jump, Try> auto&)
                     -> Clauses* { return nullptr; }},
      node);
  if (!invariants) return nullptr;
  invariants->push_back({assertionOf(assertion), assertion.position, true});
  return makeCommand(std::move(node), command.position, command.end);
}

// Some books write the invariant after `do`.
CommandPtr withInvariantFromBody(const CommandPtr& command) {
  const auto* loop = as<While>(*command);
  if (!loop || !loop->invariants.empty()) return command;
  std::vector<CommandPtr> body = commandsOf(loop->body);
  if (!isAssertion(body.front())) return command;
  const CommandPtr rest = makeSequence({body.begin() + 1, body.end()});
  return withInvariant(
      *makeCommand(While{loop->condition, rest, {}, loop->decreases}, command->position),
      *body.front());
}

CommandPtr withInvariants(const CommandPtr& whole) {
  std::vector<CommandPtr> commands;
  for (CommandPtr command : commandsOf(whole)) {
    const CommandPtr loop = commands.empty() || !isAssertion(commands.back())
                                ? nullptr
                                : withInvariant(*command, *commands.back());
    if (loop) commands.pop_back();
    command = loop ? loop : withInvariantFromBody(command);
    commands.push_back(rewriteParts(command, {.command = withInvariants}));
  }
  return makeSequence(commands);
}

}  // namespace

PredicatePtr assertionOf(const Command& command) {
  const auto* c = as<Assert>(command);
  return c && c->role == Assert::Role::Outlined ? c->predicate : nullptr;
}

CommandPtr makeAssertion(const PredicatePtr& predicate, Position position) {
  return makeCommand(Assert{nullptr, Assert::Role::Outlined, predicate}, position, position);
}

CommandPtr withoutAssertions(const CommandPtr& command) {
  std::vector<CommandPtr> kept;
  for (const CommandPtr& part : commandsOf(command)) {
    if (!isAssertion(part)) kept.push_back(rewriteParts(part, {.command = withoutAssertions}));
  }
  return makeSequence(kept);
}

void setAssertionsAside(Program& program) {
  Program::Written outlined{program.body, {}};
  program.body = withoutAssertions(program.body);
  for (Procedure& procedure : program.procedures) {
    outlined.procedures.push_back(procedure.body);
    procedure.body = withoutAssertions(procedure.body);
  }
  program.outlined = std::move(outlined);
}

Program withOutline(Program program) {
  if (!program.outlined) return program;
  std::vector<CommandPtr> commands = commandsOf(program.outlined->body);
  const bool hasFirst = isAssertion(commands.front()) && program.preconditions.empty();
  if (hasFirst) program.preconditions.push_back(clauseOf(*commands.front()));
  if (isAssertion(commands.back()) && program.postconditions.empty() && commands.size() > 1) {
    program.postconditions.push_back(clauseOf(*commands.back()));
    commands.pop_back();
  }
  commands = commandsOf(withInvariants(makeSequence(commands)));
  if (hasFirst && isAssertion(commands.front())) commands.erase(commands.begin());
  program.body = makeSequence(commands);
  for (std::size_t index = 0; index < program.procedures.size(); ++index)
    program.procedures[index].body = withInvariants(program.outlined->procedures[index]);
  program.outlined.reset();
  return program;
}

std::optional<Program> withPreconditionApart(Program program) {
  if (!program.outlined || !program.preconditions.empty()) return std::nullopt;
  const std::vector<CommandPtr> commands = commandsOf(program.outlined->body);
  if (commands.size() < 2 || !isAssertion(commands[0]) ||
      !withInvariant(*commands[1], *commands[0]))
    return std::nullopt;
  program.preconditions.push_back(clauseOf(*commands[0]));
  program.outlined->body = makeSequence({commands.begin() + 1, commands.end()});
  return program;
}

}  // namespace imp
