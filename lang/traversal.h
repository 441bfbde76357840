// Walking and rebuilding commands without naming every kind of node.
#pragma once

#include <functional>

#include "lang/program.h"

namespace imp {

// What to do with each immediate part of a phrase. A part with no function is kept as it is.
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

// The same for a predicate. A quantifier binds, so it is rebuilt as a whole.
PredicatePtr rewriteParts(const Predicate& predicate,
                          const std::function<ArithPtr(const ArithPtr&)>& arith,
                          const std::function<PredicatePtr(const PredicatePtr&)>& part,
                          const std::function<Quantified(const Quantified&)>& quantified);

// Visits a command and every command inside it, outermost first.
void forEachCommand(const Command& command, const std::function<void(const Command&)>& visit);

// The same for the body, and then for each procedure.
void forEachCommand(const Program& program, const std::function<void(const Command&)>& visit);

// Visits every integer expression that running the command may evaluate, and all their parts.
void forEachArith(const CommandPtr& command, const std::function<void(const Arith&)>& visit);

bool writesOutput(const Program& program);
// A program that prints nothing shows its final state.
ShowState usualShowState(const Program& program);
bool readsInput(const Program& program);

// Whether it has a loop, or a procedure that may call itself.
bool mayRepeat(const Program& program);

bool isLoopCommand(const Command& command);

// Whether a loop with this body has a `break` or a `continue`.
bool hasOwnJump(const Command& body);

template <class Node, class Whole>
bool contains(const Whole& whole) {
  bool found = false;
  forEachCommand(whole, [&](const Command& part) { found = found || as<Node>(part); });
  return found;
}

}  // namespace imp
