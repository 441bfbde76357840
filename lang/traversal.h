// Generic traversals of the syntax tree, for code that cares about only a few kinds of node.
//
// `rewriteParts` applies functions to the immediate children of a phrase, and rebuilds the phrase
// from the results. It does not recurse, so a caller handles the nodes that interest it and passes
// the rest back:
//
//   Rewrite rewrite;
//   rewrite.arith = [&](const ArithPtr& a) {
//     return as<Read>(*a) ? makeInteger(0) : rewriteParts(a, rewrite);
//   };
//
// The file also has simple queries that are built on the traversals, such as `readsInput`.
#pragma once

#include <functional>

#include "lang/program.h"

namespace imp {

// What to do with each immediate part of a phrase. A part with no function is kept as it is.
struct Rewrite {
  std::function<ArithPtr(const ArithPtr&)> arith = {};
  std::function<BoolPtr(const BoolPtr&)> boolean = {};
  std::function<CommandPtr(const CommandPtr&)> command = {};
  // Applied to each variable that is assigned, bound or read.
  std::function<Variable(Variable)> variable = {};
};

// The phrase with its immediate parts rewritten, in source order.
ArithPtr rewriteParts(const ArithPtr& arith, const Rewrite& rewrite);
BoolPtr rewriteParts(const BoolPtr& boolean, const Rewrite& rewrite);
CommandPtr rewriteParts(const CommandPtr& command, const Rewrite& rewrite);

// Rewrites the immediate parts of a predicate. A quantifier binds a variable, so `quantified`
// rebuilds it as a whole.
PredicatePtr rewriteParts(const Predicate& predicate,
                          const std::function<ArithPtr(const ArithPtr&)>& arith,
                          const std::function<PredicatePtr(const PredicatePtr&)>& part,
                          const std::function<Quantified(const Quantified&)>& quantified);

// Visits a command and every command inside it, outermost first.
void forEachCommand(const Command& command, const std::function<void(const Command&)>& visit);

// Visits every command of the main body, and then of each procedure.
void forEachCommand(const Program& program, const std::function<void(const Command&)>& visit);

// Visits every integer expression that running the command may evaluate, and all their parts.
void forEachArith(const CommandPtr& command, const std::function<void(const Arith&)>& visit);

bool writesOutput(const Program& program);
// A program that prints nothing shows its final state.
ShowState usualShowState(const Program& program);
bool readsInput(const Program& program);

// Whether the program has a loop, or calls a procedure that may be recursive.
bool mayRepeat(const Program& program);

bool isLoopCommand(const Command& command);

// Whether a loop's body has a `break` or `continue` that belongs to that loop, and not to an inner
// one.
bool hasOwnJump(const Command& body);

template <class Node, class Whole>
bool contains(const Whole& whole) {
  bool found = false;
  forEachCommand(whole, [&](const Command& part) { found = found || as<Node>(part); });
  return found;
}

}  // namespace imp
