#include "logic/search/inference.h"
#include "logic/search/polynomial_invariants.h"

#include <set>

namespace imp::logic {

Facts infer(Solver& solver, const TransitionSystem& system, const Strategy& strategy) {
  Facts facts(system.locations);
  if (strategy.isAlgebraic())
    return polynomialInvariants(solver, system, strategy.templates == Templates::WidePolynomial);
  if (strategy.templates) facts = inductiveCandidates(solver, system, *strategy.templates);
  if (!strategy.lemmas) return facts;
  return solveHornClauses(solver.context(), system, facts, *strategy.lemmas).value_or(facts);
}

Facts neededFacts(Solver& solver, const TransitionSystem& system, const Facts& facts) {
  Facts needed(system.locations);
  std::set<std::pair<Location, std::size_t>> taken;
  std::vector<std::pair<Location, z3::expr>> goals{
      {TransitionSystem::failure, solver.context().bool_val(false)}};
  while (!goals.empty()) {
    const auto [location, goal] = goals.back();
    goals.pop_back();
    for (const Edge& edge : system.edges) {
      if (edge.target != location || edge.source == TransitionSystem::start) continue;
      const z3::expr escapes = allOf(solver.context(), needed[edge.source]) && edge.guard &&
                               !replaced(goal, system.variables, edge.values);
      const Terms& available = facts[edge.source];
      if (!solver.provesUnsat(escapes && allOf(solver.context(), available))) continue;
      for (const std::size_t index : solver.core(escapes, available)) {
        if (!taken.emplace(edge.source, index).second) continue;
        needed[edge.source].push_back(available[index]);
        goals.emplace_back(edge.source, available[index]);
      }
    }
  }
  return needed;
}

}  // namespace imp::logic
