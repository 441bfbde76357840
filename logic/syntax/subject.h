// The subject of a proof: a program together with all that the prover derives from its syntax
// before it calls the solver, chiefly the flattened body and the proof obligations. Every proof
// method starts from a `Subject`.
#pragma once

#include <map>
#include <set>

#include "lang/domain.h"
#include "logic/syntax/flattening.h"
#include "logic/syntax/functions.h"
#include "logic/syntax/naturals.h"
#include "logic/syntax/obligations.h"

namespace imp::logic {

struct Subject {
  // `visible` must hold every variable that is observed before or after a run. The source's
  // `states` option gives the domain. May throw `Unmodelled`.
  Subject(Program source, const Semantics& meaning, std::set<Variable> visible);

  bool hasOutline;
  Domain domain;
  // The program as written, on which counterexamples are replayed, but with its quantifiers
  // relativised to the domain. Its names include every variable that the prover adds.
  Program program;
  Semantics semantics;
  std::set<Variable> globals;
  CommandPtr body;      // Flattened.
  bool isExact = true;  // As in `Flattened`.
  std::vector<Position> recursive;
  CommandPtr bodyToUnroll;  // An under-approximation: it has only runs that the program has.
  std::set<Obligation> obligations;
  // For each loop, ghost variables that hold the values of `decreases` at the start of an
  // iteration.
  std::map<Position, std::vector<Variable>> measures;
  std::vector<SpecificationFunction> functions;
  // The positions of the obligations on which the contracts of `functions` depend.
  std::set<Position> obligationsInFunctions;
  Variable exponent;             // The k that an inferred `Scaling` invariant binds.
  std::set<Variable> auxiliary;  // The prover's ghost variables, which no assertion can name.
  Naturals naturals;
};

// Gives each `old(x)` the value of x, in a concrete or a symbolic state.
template <class Values>
Values withOldValues(Values state, const Names& names) {
  for (std::uint32_t slot = 0; slot < names.size(); ++slot) {
    if (const auto x = names.subjectOfOld(Variable{slot})) state[slot] = state[x->slot];
  }
  return state;
}

}  // namespace imp::logic
