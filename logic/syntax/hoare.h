// Builds a proof in Hoare logic for `imp verify --outline` and `--derivation`. It works backwards
// from the postcondition and the loop invariants, and uses the rule of consequence wherever two
// assertions differ:
//
//   {x > 0} => {x + 1 > 0} y := x + 1 {y > 0}
//
// Nothing here checks the implications. library/proofs/outlining.h does so, by verifying the
// outline.
#pragma once

#include "lang/program.h"

namespace imp::logic {

// The judgement {before} command {after}, which `rule` derives from the premises. If there is no
// command, it is the implication before ⇒ after.
struct Triple {
  std::string rule;
  PredicatePtr before;
  CommandPtr command;
  PredicatePtr after;
  std::vector<Triple> premises = {};
};

// The frame of a loop: what its invariant is made to say about the variables that the loop does not
// assign. The prover keeps such facts implicitly, but a proof on paper has to state them.
enum class Frame : std::uint8_t {
  None,
  // The facts that follow directly from the precondition and from earlier assignments and tests.
  Facts,
  // Everything that the rest of the proof needs, quantified over the variables that the loop
  // assigns.
  Closure,
};

struct HoareProof {
  Program outline;  // With an assertion around each command of the main program.
  Triple root;
};

// `inferred` maps the position of a loop to its inferred invariant, over the variables of the
// flattened program. Throws `Unmodelled` if an assertion cannot be written.
HoareProof hoareProofOf(Program program, const Semantics& semantics,
                        const std::map<Position, PredicatePtr>& inferred, Frame frame);

}  // namespace imp::logic
