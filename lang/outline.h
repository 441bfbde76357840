// Proof outlines: programs with Hoare-logic assertions between their commands, as on paper.
//
//   { x = 0 } x := x + 1 { x = 1 }
//
// The parser makes each `{ P }` an `Assert` command with the role `Outlined`. A run ignores these,
// so the front end removes them from the program's body and keeps the annotated version in
// `Program::outlined`. The prover gets them back with `withOutline`.
#pragma once

#include "lang/program.h"

namespace imp {

// The P of a command `{ P }`, or null.
PredicatePtr assertionOf(const Command& command);
CommandPtr makeAssertion(const PredicatePtr& predicate, Position position = {});

CommandPtr withoutAssertions(const CommandPtr& command);

// Saves the body and the procedures in `outlined`, and removes the assertions from the originals.
void setAssertionsAside(Program& program);

// Returns the program with its assertions in place, for the prover. Assertions at the start and end
// of the main program become its precondition and postcondition. An assertion just before a loop
// becomes the loop's invariant.
Program withOutline(Program program);

// If a program starts with `{P} while …`, P is both its precondition and the loop's invariant. This
// returns the program with P as only the precondition, or nothing if it does not start that way.
std::optional<Program> withPreconditionApart(Program program);

}  // namespace imp
