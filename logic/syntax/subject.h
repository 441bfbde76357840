// A program made ready for proofs.
#pragma once

#include <map>
#include <set>

#include "lang/domain.h"
#include "logic/syntax/claims.h"
#include "logic/syntax/flattening.h"
#include "logic/syntax/functions.h"
#include "logic/syntax/naturals.h"

namespace imp::logic {

struct Subject {
  // `visible` must hold every variable that is looked at before or after a run. May throw
  // `Unmodelled`. The `states` that the source pins give the domain.
  Subject(Program source, const Semantics& meaning, std::set<Variable> visible);

  bool hasOutline;
  Domain domain;
  // As it was written, for replays, but with its quantifiers relativised to the domain. Its names
  // include all that are made here.
  Program program;
  Semantics semantics;
  std::set<Variable> globals;
  CommandPtr body;      // Flattened.
  bool isExact = true;  // As in `Flattened`.
  std::vector<Position> recursive;
  CommandPtr bodyToUnroll;  // Has only runs that the program has.
  std::set<Obligation> obligations;
  // For each loop, variables to keep the values of `decreases` that an iteration starts with.
  std::map<Position, std::vector<Variable>> measures;
  std::vector<SpecificationFunction> functions;
  std::set<Position> obligationsInFunctions;  // The functions' contracts rest on the claims there.
  Variable exponent;                          // For an inferred invariant to bind.
  std::set<Variable> auxiliary;  // The prover's own bookkeeping, which no assertion can name.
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
