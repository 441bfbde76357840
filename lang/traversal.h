// Walking and rebuilding commands without naming every kind of node.
#pragma once

#include <functional>

#include "lang/syntax.h"

namespace imp {

// What to do with each immediate part of a command. A part with no function is kept as it is.
struct Rewrite {
  std::function<ArithPtr(const ArithPtr&)> arith = {};
  std::function<BoolPtr(const BoolPtr&)> boolean = {};
  std::function<CommandPtr(const CommandPtr&)> command = {};
  std::function<Variable(Variable)> variable = {};  // One that is set, bound or read.
};

// The phrase with its immediate parts rewritten, in source order.
ArithPtr rewriteParts(const ArithPtr& arith, const Rewrite& rewrite);
BoolPtr rewriteParts(const BoolPtr& boolean, const Rewrite& rewrite);
CommandPtr rewriteParts(const CommandPtr& command, const Rewrite& rewrite);

// Visits a command and every command inside it, outermost first.
void forEachCommand(const Command& command, const std::function<void(const Command&)>& visit);

template <class Node>
bool contains(const Command& command) {
  bool found = false;
  forEachCommand(command, [&](const Command& part) { found = found || as<Node>(part); });
  return found;
}

}  // namespace imp
