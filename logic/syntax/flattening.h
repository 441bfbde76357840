// Flattening lowers a program to the small language that the rest of the prover handles: one
// command, with no scopes and no side effects in expressions.
//
//   newvar x := x + 1 in y := 2 * read()   =>   x' := x + 1; input value; y := 2 * value
//
// Each local becomes an ordinary variable, which gets a fresh name if it would shadow another. Each
// call becomes the procedure's body or its contract. Each array's length becomes a separate
// variable.
#pragma once

#include <stdexcept>

#include "lang/program.h"

namespace imp::logic {

// Thrown when the program uses something that the prover cannot model. The message says what.
struct Unmodelled : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The commands that flattening rewrites to other commands, so that no later stage meets them. List
// a new command here if `Flattener::add` eliminates it, and those stages then need no case for it.
template <class Node>
concept RemovedByFlattening = OneOf<Node, NewVar, NewArray>;

[[noreturn]] inline void failAsNotFlattened() {
  throw std::logic_error("a command was not flattened");
}

struct Flattened {
  CommandPtr body;
  // Whether `body` has exactly the program's runs, as it does without contracts and recursion.
  bool isExact = true;
  std::vector<Position> recursive = {};  // The positions of the recursive procedures.
  CommandPtr main = {};                  // The body without the proofs of procedures.
};

// Verification is modular for a procedure that has a contract or is recursive: its body is proved
// once, in a branch of its own, and calls assume the contract. `visible` must hold every variable
// that is observed before or after a run. `isInTry` says that the body is a part of a larger
// program, inside a `try`.
Flattened flatten(Program& program, const Semantics& semantics, const std::set<Variable>& visible,
                  bool isInTry = false);

// An under-approximation, for finding counterexamples. Every call is inlined, and contracts are
// checked but never assumed. A run that recurses too deeply ends at an `Unexplored` assertion.
CommandPtr flattenToSomeDepth(Program& program, const Semantics& semantics,
                              const std::set<Variable>& visible);

}  // namespace imp::logic
