#include "lang/syntax.h"

#include <array>

namespace imp {

Relation mirrored(Relation relation) {
  using enum Relation;
  constexpr std::array mirrors{Equal, NotEqual, Greater, GreaterEqual, Less, LessEqual};
  return mirrors[static_cast<std::size_t>(relation)];
}

Relation opposite(Relation relation) {
  using enum Relation;
  constexpr std::array opposites{NotEqual, Equal, GreaterEqual, Greater, LessEqual, Less};
  return opposites[static_cast<std::size_t>(relation)];
}

ArithPtr makeArith(decltype(Arith::node) node, Position position) {
  const bool hasEffects = std::visit(
      Overloaded{[](const Negation& a) { return a.operand->hasEffects; },
                 [](const Operation& a) { return a.left->hasEffects || a.right->hasEffects; },
                 [](const Conditional& a) {
                   return a.condition->hasEffects || a.consequent->hasEffects ||
                          a.alternative->hasEffects;
                 },
                 [](const Element& a) { return a.index->hasEffects; },
                 [](const OneOf<Call, Read> auto&) { return true; },
                 [](const OneOf<Number, Variable, Length> auto&) { return false; }},
      node);
  return std::make_shared<const Arith>(Arith{std::move(node), position, hasEffects});
}

BoolPtr makeBool(decltype(Bool::node) node, Position position) {
  const bool hasEffects = std::visit(Overloaded{[](const Truth&) { return false; },
                                                [](const Not& b) { return b.operand->hasEffects; },
                                                [](const OneOf<Comparison, Junction> auto& b) {
                                                  return b.left->hasEffects || b.right->hasEffects;
                                                }},
                                     node);
  return std::make_shared<const Bool>(Bool{std::move(node), position, hasEffects});
}

PredicatePtr makePredicate(decltype(Predicate::node) node, Position position) {
  return std::make_shared<const Predicate>(Predicate{std::move(node), position});
}

CommandPtr makeCommand(decltype(Command::node) node, Position position, Position end) {
  return std::make_shared<const Command>(Command{std::move(node), position, end});
}

std::vector<ArithPtr> Call::byValue() const {
  std::vector<ArithPtr> values;
  for (const Argument& argument : arguments) {
    if (argument.value) values.push_back(argument.value);
  }
  return values;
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

CommandPtr makeNestedSequence(std::vector<CommandPtr> commands) {
  if (commands.size() < 2) return makeSequence(commands);
  const Position position = commands.front()->position;
  const Position end = commands.back()->end;
  return makeCommand(Sequence{std::move(commands)}, position, end);
}

BoolPtr toCondition(const Predicate& predicate) {
  const auto make = [&](decltype(Bool::node) node) {
    return makeBool(std::move(node), predicate.position);
  };
  return match(
      predicate, [&](const Truth& p) { return make(p); },
      [&](const Comparison& p) { return make(p); },
      [&](const NotOf<Predicate>& p) {
        const BoolPtr operand = toCondition(*p.operand);
        return operand ? make(Not{operand}) : nullptr;
      },
      [&](const JunctionOf<Predicate>& p) {
        const BoolPtr left = toCondition(*p.left);
        const BoolPtr right = toCondition(*p.right);
        return left && right ? make(Junction{p.junctor, left, right}) : nullptr;
      },
      [](const OneOf<Implication, Quantified> auto&) { return BoolPtr(); });
}

std::vector<CommandPtr> commandsOf(const CommandPtr& command) {
  const auto* sequence = as<Sequence>(*command);
  return sequence && !command->written ? sequence->commands : std::vector{command};
}

}  // namespace imp
