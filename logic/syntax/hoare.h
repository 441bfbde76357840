// A proof in Hoare logic, made backwards from the postcondition and the invariants. Nothing here
// checks it.
#pragma once

#include "lang/program.h"

namespace imp::logic {

// {before} command {after} by a rule; or, with no command, before ⇒ after.
struct Triple {
  std::string rule;
  PredicatePtr before;
  CommandPtr command;
  PredicatePtr after;
  std::vector<Triple> premises = {};
};

// What is added to an invariant about the variables that its loop does not set. The prover keeps
// such facts by itself, but on paper they have to be said.
enum class Frame : std::uint8_t {
  None,
  Facts,    // What the precondition, the assignments and the tests before the loop plainly give.
  Closure,  // All that the rest of the proof needs, under a quantifier.
};

struct HoareProof {
  Program outline;  // With an assertion around each command of the main program.
  Triple root;
};

// `inferred` is by the position of the loop, over the variables of the flattened program. Throws
// `Unmodelled` if an assertion cannot be written.
HoareProof hoareProofOf(Program program, const Semantics& semantics,
                        const std::map<Position, PredicatePtr>& inferred, Frame frame);

}  // namespace imp::logic
