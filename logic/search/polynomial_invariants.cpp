#include "logic/search/polynomial_invariants.h"

#include <algorithm>
#include <set>

#include "logic/search/dynamic_invariants.h"
#include "logic/smt/cubes.h"
#include "logic/smt/deduction.h"
#include "logic/smt/polynomial_terms.h"

namespace imp::logic {
namespace {

// The Houdini algorithm, which checks each edge one cube at a time.
class AlgebraicHoudini {
 public:
  AlgebraicHoudini(Solver& solver, const TransitionSystem& system)
      : solver_(solver),
        system_(system),
        live_(liveVariables(system)),
        linear_(linearSolver(solver.context())) {}

  void weaken(std::vector<Candidates>& byLocation) {
    weakenToFixpoint(system_, [&](const Edge& edge) { return weakenAlong(edge, byLocation); });
  }

  // The candidates as formulas. Of bounds that differ only in their constant, only the first is
  // kept, because it is the tightest.
  Terms factsOf(const Candidates& candidates, std::size_t highestDegree = SIZE_MAX) const {
    Terms facts;
    std::set<Polynomial> bounded;
    for (const Constraint& each : candidates.constraints) {
      const bool isSlack = each.sign == Constraint::Sign::NotNegative &&
                           !bounded.insert(each.polynomial - each.polynomial.constant()).second;
      if (!isSlack && each.polynomial.degree() <= highestDegree)
        facts.push_back(termOf(each, system_.variables));
    }
    facts.insert(facts.end(), candidates.others.begin(), candidates.others.end());
    return facts;
  }

  std::size_t blockedFailures(const std::vector<Candidates>& byLocation) const {
    return std::ranges::count_if(system_.edges, [&](const Edge& edge) {
      return edge.target == TransitionSystem::failure &&
             provesUnsatByAlgebra(taken(edge, byLocation));
    });
  }

 private:
  z3::expr taken(const Edge& edge, const std::vector<Candidates>& byLocation) const {
    return withDefinitions(
        both(allOf(solver_.context(), factsOf(byLocation[edge.source])), edge.guard), {});
  }

  bool weakenAlong(const Edge& edge, std::vector<Candidates>& byLocation) {
    Candidates kept = byLocation[edge.target];
    const Terms values = liveValuesOf(edge, live_[edge.target]);
    Cubes cubes(taken(edge, byLocation), system_.variables, values, false);
    while (std::optional<Cube> cube = cubes.next()) {
      Deduction deduction(linear_, std::move(cube->constraints));
      std::set<Polynomial> bounded;
      std::erase_if(kept.constraints, [&](const Constraint& each) {
        const Polynomial rest = each.polynomial - each.polynomial.constant();
        const bool isBound = each.sign == Constraint::Sign::NotNegative;
        if (isBound && bounded.contains(rest)) return false;
        const Polynomial after =
            each.polynomial.composed([&](std::uint32_t x) { return cube->values[x]; });
        if (!deduction.implies({after, each.sign})) return true;
        if (isBound) bounded.insert(rest);
        return false;
      });
    }
    if (!cubes.isComplete()) kept.constraints.clear();
    std::erase_if(kept.others, [&](const z3::expr& fact) {
      const z3::expr escapes = allOf(solver_.context(), factsOf(byLocation[edge.source], 1)) &&
                               edge.guard && !replaced(fact, system_.variables, edge.values);
      return !provesUnsatByAlgebra(withDefinitions(escapes, {}));
    });
    const Candidates before = std::exchange(byLocation[edge.target], kept);
    return kept.constraints.size() < before.constraints.size() ||
           kept.others.size() < before.others.size();
  }

  Solver& solver_;
  const TransitionSystem& system_;
  std::vector<std::vector<std::uint32_t>> live_;
  z3::solver linear_;
};

}  // namespace

Facts polynomialInvariants(Solver& solver, const TransitionSystem& system, bool wide) {
  const std::vector<Points> states = sampleStates(solver, system);
  std::vector<Candidates> all(system.locations);
  for (Location location = TransitionSystem::failure + 1; location < system.locations; ++location)
    all[location] = candidatesFrom(states[location], system, location, wide);
  AlgebraicHoudini houdini(solver, system);
  const auto failures = static_cast<std::size_t>(
      std::ranges::count(system.edges, TransitionSystem::failure, &Edge::target));
  // Fewer candidates are quicker to check and easier to read, so their kinds are added in stages.
  const std::array<std::function<void(Candidates&)>, 3> stages{
      [](Candidates& each) {
        each.others.clear();
        std::erase_if(each.constraints, [](const Constraint& candidate) {
          return candidate.sign != Constraint::Sign::Zero && !candidate.isFromProgram;
        });
      },
      [](Candidates& each) { each.others.clear(); }, [](Candidates& /*each*/) {}};
  std::vector<Candidates> byLocation;
  const bool hasOthers =
      std::ranges::any_of(all, [](const Candidates& each) { return !each.others.empty(); });
  for (std::size_t stage = wide || failures == 0 ? 2 : 0; stage < stages.size(); ++stage) {
    byLocation = all;
    std::ranges::for_each(byLocation, stages[stage]);
    houdini.weaken(byLocation);
    if (stage == 2 || (stage == 1 && !hasOthers) || houdini.blockedFailures(byLocation) == failures)
      break;
  }
  Facts facts;
  for (const Candidates& candidates : byLocation) facts.push_back(houdini.factsOf(candidates));
  return facts;
}

}  // namespace imp::logic
