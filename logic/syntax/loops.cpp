#include "logic/syntax/loops.h"

#include "lang/traversal.h"

namespace imp::logic {

std::optional<Loop> asLoop(const Command& command) {
  if (const auto* c = as<While>(command)) {
    return Loop{command.position, c->condition, c->body, true, c->invariants, c->decreases};
  }
  if (const auto* c = as<Repeat>(command)) {
    return Loop{command.position, makeBool(Not{c->condition}), c->body, false, c->invariants};
  }
  return std::nullopt;
}

std::vector<Loop> loopsIn(const Command& command) {
  std::vector<Loop> loops;
  forEachCommand(command, [&](const Command& part) {
    if (const auto loop = asLoop(part)) loops.push_back(*loop);
  });
  return loops;
}

}  // namespace imp::logic
