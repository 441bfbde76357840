// Assertions between commands, as proofs on paper have them.
#pragma once

#include "lang/program.h"

namespace imp {

// The P of a command `{ P }`, or null.
PredicatePtr assertionOf(const Command& command);
CommandPtr makeAssertion(const PredicatePtr& predicate, Position position = {});

CommandPtr withoutAssertions(const CommandPtr& command);

// Moves the assertions of the body and the procedures to `outlined`, so that no run meets one.
void setAssertionsAside(Program& program);

// The program with its assertions in place, for the prover. The first and the last of the main
// program become its specification, and one before a loop that loop's invariant.
Program withOutline(Program program);

// In `{P} while …`, P is both the precondition and the invariant. This gives the same program with
// P as only its precondition, or nothing if the program does not start so.
std::optional<Program> withPreconditionApart(Program program);

}  // namespace imp
