// The prover's entry point for `imp verify`, and a good place to start reading logic/. It decides
// whether each proof obligation holds on every run that the precondition allows:
//
//   1. logic/syntax flattens the program and lists its obligations.
//   2. logic/smt turns them into verification conditions for Z3.
//   3. logic/search infers missing invariants, and looks for counterexamples.
//   4. logic/termination looks for ranking functions or a recurrent set.
//
// Each obligation is proved, refuted or left unknown.
#pragma once

#include <map>
#include <optional>

#include "logic/questions/termination.h"
#include "logic/syntax/obligations.h"

namespace imp::logic {

struct Finding {
  Verdict verdict = Verdict::Unknown;
  std::optional<Counterexample> counterexample = {};  // If refuted. It has been replayed.
  // If unknown: a state, as text, in which the written invariants or measure let the obligation
  // fail.
  std::optional<std::string> gap = {};
  // If unknown: the obligation follows from invariants, but not all of those are proved.
  bool restsOnUnprovedInvariant = false;
  // If refuted with no counterexample: the start of the outline's step that fails from the state in
  // `gap`.
  std::string brokenStep = {};
  // The state in `gap` is where an iteration may end, and not where one that fails starts.
  bool gapEndsIteration = false;
};

struct Verification {
  Verdict verdict = Verdict::Unknown;
  std::map<Obligation, Finding> findings;
  std::map<Position, std::vector<PredicatePtr>> inferred;  // The conjuncts, by loop.
  Names names;                   // The names of the program's variables and of those in `inferred`.
  std::set<Variable> auxiliary;  // Ghost variables, which no assertion can name.
  // The position of P in `{P} while …`, if P failed as the loop's invariant. The other members then
  // describe the program that `withPreconditionApart` gives.
  std::optional<Position> preconditionSetApart;
  // The loops that have a written invariant, which inference can only add to.
  std::set<Position> strengthened;
  bool hasLoops = false;
  std::vector<Position> recursive;                  // The positions of the recursive procedures.
  std::string unmodelled;                           // If not empty, why nothing was tried.
  std::set<Position> mayNotTerminate;               // Loops with no proved measure.
  std::map<Position, std::string> vacuousPremises;  // A warning for each unsatisfiable premise.
  Termination termination;
  SearchEnd end = SearchEnd::OutOfMethods;
};

struct Goals {
  bool needsInvariants = false;  // A proof by unrolling does not count.
  // If this is false, termination is tried only briefly, and does not affect the verdict.
  bool needsTermination = false;
  bool needsOutlineAsWritten = false;  // A precondition before a loop must be its invariant.
};

Verification verify(const Program& program, const Semantics& semantics, double seconds,
                    const Goals& goals = {}, const Runner& runner = inChildProcesses());

}  // namespace imp::logic
