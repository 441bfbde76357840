#include "logic/termination/termination_proof.h"

#include <algorithm>

#include "logic/termination/ranking.h"

namespace imp::logic {
namespace {

// Combines one component of the ranking functions of a location's regions into a definition by
// cases. Returns nothing if the result is a constant.
std::optional<z3::expr> byCases(const Refinement& refinement, const RankingFunctions& measures,
                                Location origin, std::size_t index) {
  std::optional<z3::expr> result;
  for (Location each = 0; each < measures.size(); ++each) {
    if (refinement.origins[each] == origin)
      result = result ? choose(refinement.regions[each], measures[each][index], *result)
                      : measures[each][index];
  }
  return result && !result->is_numeral() ? result : std::nullopt;
}

}  // namespace

std::optional<std::vector<TerminationArgument>> proveTermination(
    Solver& solver, const TransitionSystem& system, const TerminationStrategy& strategy) {
  const Facts known =
      strategy.support ? infer(solver, system, {strategy.support}) : Facts(system.locations);
  const std::optional<Refinement> refinement = refined(solver, system, known, strategy.regions);
  if (!refinement) return std::nullopt;
  Facts facts = refinement->facts;
  std::optional<RankingFunctions> measures =
      findRankingFunctions(solver, refinement->system, facts);
  if (!measures && strategy.regions != Regions::Whole) {
    const Facts more = inductiveCandidates(solver, refinement->system, Templates::Linear);
    for (Location each = 0; each < facts.size(); ++each)
      std::ranges::copy(more[each], std::back_inserter(facts[each]));
    measures = findRankingFunctions(solver, refinement->system, facts);
  }
  if (!measures) return std::nullopt;
  // The refinement left out the edges that `known` rules out, so those facts are checked as well.
  const TransitionSystem checked = withDecreaseChecks(refinement->system, *measures);
  if (!provesSafe(solver, system, known) || !provesSafe(solver, checked, facts))
    return std::nullopt;

  std::vector<TerminationArgument> arguments(system.locations);
  const Facts needed = strategy.support && strategy.support != Templates::Polynomial
                           ? neededFacts(solver, checked, facts)
                           : facts;
  for (Location origin = TransitionSystem::failure + 1; origin < system.locations; ++origin) {
    for (std::size_t index = 0; index < measures->front().size(); ++index) {
      if (const auto measure = byCases(*refinement, *measures, origin, index))
        arguments[origin].measures.push_back(*measure);
    }
    z3::expr isReached = solver.context().bool_val(false);
    for (Location each = 0; each < needed.size(); ++each) {
      if (refinement->origins[each] != origin) continue;
      const z3::expr& region = refinement->regions[each];
      isReached = either(isReached, region);
      for (const z3::expr& fact : needed[each])
        arguments[origin].invariants.push_back(either(folded(!region), fact));
    }
    if (!solver.provesUnsat(!isReached)) arguments[origin].invariants.push_back(isReached);
  }
  return arguments;
}

}  // namespace imp::logic
