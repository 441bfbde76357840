// A transition system: the form in which a question is put to the engines that infer invariants.
#pragma once

#include "logic/smt/solver.h"

namespace imp::logic {

using Location = std::size_t;

// The guard and the new values are over the system's variables. Any other unknown in them, such
// as a word of input, takes any value each time.
struct Edge {
  Location source, target;
  z3::expr guard;
  Terms values;

  // The new values, and then the guard.
  Terms terms() const {
    Terms all = values;
    all.push_back(guard);
    return all;
  }
};

// It is safe if no path leads from `start`, in any state, to `failure`.
struct TransitionSystem {
  static constexpr Location start = 0;
  static constexpr Location failure = 1;

  Terms variables;
  std::size_t locations = 2;
  std::vector<Edge> edges = {};
  Terms candidates = {};  // Formulas that may well be invariant somewhere.
};

// For each location, facts that all hold there.
using Facts = std::vector<Terms>;

// For each location, the variables whose values there may matter to some guard.
std::vector<std::vector<std::uint32_t>> liveVariables(const TransitionSystem& system);

// The new values that the edge gives to the `live` variables, with 0 for every other variable.
Terms liveValuesOf(const Edge& edge, const std::vector<std::uint32_t>& live);

// A worklist algorithm. `weakenAlong` weakens the candidate invariants at an edge's target until
// the edge preserves them, and returns whether it changed any. Edges to `failure` are left out.
void weakenToFixpoint(const TransitionSystem& system,
                      const std::function<bool(const Edge&)>& weakenAlong);

// Checks every edge anew, so that no proof rests on the engine that found the facts.
bool provesSafe(Solver& solver, const TransitionSystem& system, const Facts& facts);

}  // namespace imp::logic
