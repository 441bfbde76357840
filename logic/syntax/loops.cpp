#include "logic/syntax/loops.h"

#include "lang/traversal.h"

namespace imp::logic {

namespace {

template <class Node>
concept NotALoop = OneOf<Node, Skip, Assign, Sequence, If, NewVar, Input, Print, Assert, PutText,
                         AssignArray, NewArray, AssignElement, Invoke, Return, Jump, Try>;

}  // namespace

std::optional<Loop> asLoop(const Command& command) {
  using Result = std::optional<Loop>;
  return match(
      command,
      [&](const While& c) -> Result {
        return Loop{command.position, c.condition, c.body, true, c.invariants, c.decreases};
      },
      [&](const Repeat& c) -> Result {
        return Loop{command.position, makeBool(Not{c.condition}), c.body, false, c.invariants};
      },
      [](const NotALoop auto&) -> Result { return std::nullopt; });
}

LoopAnnotations annotationsIn(decltype(Command::node)& node) {
  return std::visit(
      Overloaded{[](While& c) { return LoopAnnotations{&c.invariants, &c.decreases}; },
                 [](Repeat& c) { return LoopAnnotations{&c.invariants}; },
                 [](const NotALoop auto&) { return LoopAnnotations{}; }},
      node);
}

std::vector<Loop> loopsIn(const Command& command) {
  std::vector<Loop> loops;
  forEachCommand(command, [&](const Command& part) {
    if (const auto loop = asLoop(part)) loops.push_back(*loop);
  });
  return loops;
}

}  // namespace imp::logic
