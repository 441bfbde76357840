// A transition system: a control-flow graph whose edges have a guard and a parallel assignment,
// both as Z3 terms. For example, `while i < n do i := i + 1` has one location, with an edge to
// itself whose guard is i < n and whose new values are (i + 1, n).
//
// Invariant inference, termination proofs and equivalence proofs all work on this form, and know
// nothing of IMP's syntax. transitions.h builds it from a program.
#pragma once

#include "logic/smt/solver.h"

namespace imp::logic {

using Location = std::size_t;

// The guard and the new values are terms over the system's variables. Any other unknown in them,
// such as a number read from the input, takes an arbitrary value each time the edge is taken.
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

// A system is safe if no path leads from `start`, in any state, to `failure`.
struct TransitionSystem {
  static constexpr Location start = 0;
  static constexpr Location failure = 1;

  Terms variables;
  std::size_t locations = 2;
  std::vector<Edge> edges = {};
  Terms candidates = {};  // Candidate invariants that the system's builder suggests.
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

// Whether the facts are an inductive invariant that excludes `failure`. It checks every edge, so
// that no proof has to trust the method that found the facts.
bool provesSafe(Solver& solver, const TransitionSystem& system, const Facts& facts);

}  // namespace imp::logic
