#include "lang/syntax.h"

#include <array>

namespace imp {

Relation opposite(Relation relation) {
  using enum Relation;
  constexpr std::array opposites{NotEqual, Equal, GreaterEqual, Greater, LessEqual, Less};
  return opposites[static_cast<std::size_t>(relation)];
}

ArithPtr makeArith(decltype(Arith::node) node, Position position) {
  return std::make_shared<const Arith>(Arith{std::move(node), position});
}

BoolPtr makeBool(decltype(Bool::node) node, Position position) {
  return std::make_shared<const Bool>(Bool{std::move(node), position});
}

PredicatePtr makePredicate(decltype(Predicate::node) node, Position position) {
  return std::make_shared<const Predicate>(Predicate{std::move(node), position});
}

CommandPtr makeCommand(decltype(Command::node) node, Position position, Position end) {
  return std::make_shared<const Command>(Command{std::move(node), position, end});
}

ArithPtr makeInteger(const mpz_class& value) {
  const ArithPtr magnitude = makeArith(Number{abs(value)});
  return value < 0 ? makeArith(Negation{magnitude}) : magnitude;
}

CommandPtr makeSequence(const std::vector<CommandPtr>& commands) {
  if (commands.empty()) return makeCommand(Skip{});
  if (commands.size() == 1) return commands.front();
  Sequence flat;
  for (const CommandPtr& command : commands) {
    for (CommandPtr& part : commandsOf(command)) flat.commands.push_back(std::move(part));
  }
  return makeCommand(std::move(flat), commands.front()->position, commands.back()->end);
}

std::vector<CommandPtr> commandsOf(const CommandPtr& command) {
  const auto* sequence = as<Sequence>(*command);
  return sequence ? sequence->commands : std::vector{command};
}

}  // namespace imp
