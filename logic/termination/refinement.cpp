#include "logic/termination/refinement.h"

#include <algorithm>
#include <set>

#include "logic/search/candidates.h"
#include "logic/smt/polynomial_terms.h"

namespace imp::logic {
namespace {

constexpr std::size_t mostRegions = 30;
constexpr std::size_t mostSplitters = 5;

// The conditions by which locations are split. Each combination of their truth values is a region.
Terms splittersOf(const TransitionSystem& system, Regions kind) {
  std::vector<Constraint> found;
  const auto add = [&](const Polynomial& atLeastZero) {
    const auto isSame = [&](const Constraint& each) {
      return each.polynomial == atLeastZero || each.polynomial == -1 - atLeastZero;
    };
    if (atLeastZero.degree() == 1 && std::ranges::none_of(found, isSame))
      found.push_back({atLeastZero, Constraint::Sign::NotNegative});
  };
  const auto addSign = [&](const Polynomial& value) {
    add(value);
    add(value - 1);
  };
  TransitionSystem loops{system.variables};
  std::ranges::copy_if(system.edges, std::back_inserter(loops.edges),
                       [](const Edge& edge) { return edge.source != TransitionSystem::start; });
  const std::vector<std::vector<std::uint32_t>> live = liveVariables(system);
  for (const z3::expr& test : kind == Regions::ByTests ? Vocabulary(loops).comparisons : Terms{}) {
    const std::optional<Polynomial> difference =
        polynomialOf(test.arg(0) - test.arg(1), system.variables);
    const Z3_decl_kind relation = test.decl().decl_kind();
    if (difference && relation != Z3_OP_LE && relation != Z3_OP_GT) add(*difference);
    if (difference && relation != Z3_OP_GE && relation != Z3_OP_LT) add(*difference - 1);
  }
  for (const Edge& edge : loops.edges) {
    for (const std::uint32_t x : live[edge.source]) {
      if (kind == Regions::BySigns) addSign(Polynomial::unknown(x));
      const std::optional<Polynomial> change =
          polynomialOf(edge.values[x] - system.variables[x], system.variables);
      if (kind == Regions::ByChanges && change) addSign(*change);
    }
  }
  Terms splitters;
  for (const Constraint& each : found) {
    if (splitters.size() < mostSplitters + (kind == Regions::ByTests ? 1 : 3))
      splitters.push_back(termOf(each, system.variables));
  }
  return splitters;
}

}  // namespace

std::optional<Refinement> refined(Solver& solver, const TransitionSystem& system,
                                  const Facts& facts, Regions kind) {
  z3::context& context = solver.context();
  const Terms splitters = kind == Regions::Whole ? Terms{} : splittersOf(system, kind);
  if (splitters.empty() && kind != Regions::Whole) return std::nullopt;
  Refinement result{{system.variables},
                    {TransitionSystem::start, TransitionSystem::failure},
                    Terms(2, context.bool_val(true)),
                    Facts(2)};
  std::map<std::pair<Location, std::vector<bool>>, Location> locations;
  for (Location source = 0; source < result.origins.size(); ++source) {
    for (const Edge& edge : system.edges) {
      if (edge.source != result.origins[source]) continue;
      const Terms after = replaced(splitters, system.variables, edge.values);
      for (z3::expr left = allOf(context, result.facts[source]) && edge.guard;;) {
        const Answer answer = kind == Regions::Whole ? Answer{} : solver.solve(left);
        if (answer.isUnsat) break;
        if (!answer.model && kind != Regions::Whole) return std::nullopt;
        std::vector<bool> values;
        Terms region;
        for (std::size_t index = 0; index < splitters.size(); ++index) {
          values.push_back(answer.model->eval(after[index], true).is_true());
          region.push_back(values.back() ? splitters[index] : !splitters[index]);
        }
        const auto [target, isNew] =
            locations.try_emplace({edge.target, values}, result.origins.size());
        if (isNew) {
          result.origins.push_back(edge.target);
          result.regions.push_back(allOf(context, region));
          result.facts.push_back(facts[edge.target]);
          std::ranges::copy(region, std::back_inserter(result.facts.back()));
        }
        if (kind != Regions::Whole && result.origins.size() > mostRegions) return std::nullopt;
        const z3::expr enters = replaced(allOf(context, region), system.variables, edge.values);
        result.system.edges.push_back({source, target->second,
                                       both(both(result.regions[source], edge.guard), enters),
                                       edge.values});
        if (kind == Regions::Whole) break;
        left = left && !enters;
      }
    }
  }
  result.system.locations = result.origins.size();
  return result;
}

}  // namespace imp::logic
