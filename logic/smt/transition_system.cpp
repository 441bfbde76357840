#include "logic/smt/transition_system.h"

#include <algorithm>
#include <set>
#include <unordered_map>

namespace imp::logic {

bool provesSafe(Solver& solver, const TransitionSystem& system, const Facts& facts) {
  const auto invariantAt = [&](Location location) {
    if (location > TransitionSystem::failure) return allOf(solver.context(), facts[location]);
    return solver.context().bool_val(location == TransitionSystem::start);
  };
  return std::ranges::all_of(system.edges, [&](const Edge& edge) {
    const z3::expr after = replaced(invariantAt(edge.target), system.variables, edge.values);
    return solver.provesUnsat(both(invariantAt(edge.source), edge.guard && !after));
  });
}

std::vector<std::vector<std::uint32_t>> liveVariables(const TransitionSystem& system) {
  std::unordered_map<unsigned, std::uint32_t> indices;
  for (const z3::expr& variable : system.variables) indices.emplace(variable.id(), indices.size());
  std::vector<std::set<std::uint32_t>> live(system.locations);
  for (bool hasGrown = true; std::exchange(hasGrown, false);) {
    for (const Edge& edge : system.edges) {
      Terms used{edge.guard};
      for (const std::uint32_t x : live[edge.target]) used.push_back(edge.values[x]);
      for (const z3::expr& unknown : unknownsIn(used)) {
        if (indices.contains(unknown.id()))
          hasGrown = live[edge.source].insert(indices.at(unknown.id())).second || hasGrown;
      }
    }
  }
  std::vector<std::vector<std::uint32_t>> lists;
  for (const std::set<std::uint32_t>& each : live) lists.emplace_back(each.begin(), each.end());
  return lists;
}

Terms liveValuesOf(const Edge& edge, const std::vector<std::uint32_t>& live) {
  Terms values(edge.values.size(), edge.guard.ctx().int_val(0));
  for (const std::uint32_t x : live) values[x] = edge.values[x];
  return values;
}

void weakenToFixpoint(const TransitionSystem& system,
                      const std::function<bool(const Edge&)>& weakenAlong) {
  std::set<Location> changed;
  for (const Edge& edge : system.edges) changed.insert(edge.source);
  while (!changed.empty()) {
    const Location source = changed.extract(changed.begin()).value();
    for (const Edge& edge : system.edges) {
      if (edge.source == source && edge.target != TransitionSystem::failure && weakenAlong(edge))
        changed.insert(edge.target);
    }
  }
}

}  // namespace imp::logic
