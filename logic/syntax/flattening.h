// A program as one command with no scopes and with pure expressions. Each local becomes an assigned
// variable; where it would hide another it gets a fresh name, by the renaming theorem. Each call
// becomes the procedure's body or its contract, and an array's length becomes a variable.
#pragma once

#include <stdexcept>

#include "lang/program.h"

namespace imp::logic {

// The prover has no model of something, which the message names.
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
  // Without contracts or recursion, it has exactly the program's runs.
  bool isExact = true;
  std::vector<Position> recursive = {};  // Procedures.
  CommandPtr main = {};                  // The body without the proofs of procedures.
};

// A procedure that has a contract, or that recurses, is proved once in a branch of its own, and
// calls rely on that. `visible` holds every variable that is looked at before or after a run.
// `isInTry` is for a body that is only a part of a program.
Flattened flatten(Program& program, const Semantics& semantics, const std::set<Variable>& visible,
                  bool isInTry = false);

// Every call is inlined and its contract only checked. Past some depth, runs are `Unexplored`.
CommandPtr flattenToSomeDepth(Program& program, const Semantics& semantics,
                              const std::set<Variable>& visible);

}  // namespace imp::logic
