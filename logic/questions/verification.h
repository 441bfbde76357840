// `imp verify`: are a program's claims true of every run that its precondition allows?
#pragma once

#include <map>
#include <optional>

#include "logic/questions/termination.h"
#include "logic/syntax/claims.h"

namespace imp::logic {

struct Finding {
  Verdict verdict = Verdict::Unknown;
  std::optional<Counterexample> counterexample = {};  // If refuted. It has been replayed.
  // If unknown: a state, as text, in which the written invariants or measure let the claim fail.
  std::optional<std::string> gap = {};
  // If unknown: the claim follows from invariants, but not all of those are proved.
  bool restsOnUnprovedInvariant = false;
  // If refuted with no witness: where the step of an outline starts that fails from the state in
  // `gap`.
  std::string brokenStep = {};
  // The state in `gap` is where an iteration may end, and not where one that fails starts.
  bool gapEndsIteration = false;
};

struct Verification {
  Verdict verdict = Verdict::Unknown;
  std::map<Obligation, Finding> findings;
  std::map<Position, std::vector<PredicatePtr>> inferred;  // The conjuncts, by loop.
  Names names;                   // Of the variables in those. They include the program's.
  std::set<Variable> auxiliary;  // Those among them that no assertion can name.
  // The P of `{P} while …`, if it failed as the invariant. All else here is then about the program
  // `withPreconditionApart`.
  std::optional<Position> preconditionSetApart;
  std::set<Position> strengthened;  // Those of the loops that have an invariant written too.
  bool hasLoops = false;
  std::vector<Position> recursive;                  // Procedures.
  std::string unmodelled;                           // If not empty, why nothing was tried.
  std::set<Position> mayNotTerminate;               // Loops with no proved measure.
  std::map<Position, std::string> vacuousPremises;  // That no state meets, each in words.
  Termination termination;
  SearchEnd end = SearchEnd::OutOfMethods;
};

struct Goals {
  bool needsInvariants = false;  // No proof by unrolling will do.
  bool needsTermination =
      false;  // Otherwise it is only tried briefly, and is no part of the verdict.
  bool needsOutlineAsWritten = false;  // A precondition before a loop must be its invariant.
};

Verification verify(const Program& program, const Semantics& semantics, double seconds,
                    const Goals& goals = {}, const Runner& runner = inChildProcesses());

}  // namespace imp::logic
