#include "logic/search/polynomial_invariants.h"

#include <algorithm>
#include <set>

#include "logic/search/observations.h"
#include "logic/smt/cubes.h"
#include "logic/smt/deduction.h"
#include "logic/smt/polynomial_terms.h"

namespace imp::logic {
namespace {

Polynomial composed(const Polynomial& polynomial, const std::vector<Polynomial>& values) {
  Polynomial result;
  for (const auto& [monomial, coefficient] : polynomial.terms) {
    Polynomial product = coefficient;
    for (const std::uint32_t x : monomial) product = product * values[x];
    result = result + product;
  }
  return result;
}

// Houdini, with each edge taken case by case.
class AlgebraicHoudini {
 public:
  AlgebraicHoudini(Solver& solver, const System& system)
      : solver_(solver),
        system_(system),
        live_(liveVariables(system)),
        linear_(linearSolver(solver.context())) {}

  void weaken(std::vector<Conjectures>& beliefs) {
    std::set<Location> changed;
    for (const Edge& edge : system_.edges) changed.insert(edge.source);
    while (!changed.empty()) {
      const Location source = changed.extract(changed.begin()).value();
      for (const Edge& edge : system_.edges) {
        if (edge.source == source && edge.target != System::failure && weakenAlong(edge, beliefs))
          changed.insert(edge.target);
      }
    }
  }

  // Of bounds that differ only in their constant, the first is the tightest.
  Terms factsOf(const Conjectures& belief, std::size_t highestDegree = SIZE_MAX) const {
    Terms facts;
    std::set<Polynomial> bounded;
    for (const Constraint& each : belief.constraints) {
      const bool isSlack = each.sign == Constraint::Sign::NotNegative &&
                           !bounded.insert(each.polynomial - each.polynomial.constant()).second;
      if (!isSlack && each.polynomial.degree() <= highestDegree)
        facts.push_back(termOf(each, system_.variables));
    }
    facts.insert(facts.end(), belief.others.begin(), belief.others.end());
    return facts;
  }

  std::size_t blockedFailures(const std::vector<Conjectures>& beliefs) const {
    return std::ranges::count_if(system_.edges, [&](const Edge& edge) {
      return edge.target == System::failure && refutesByAlgebra(taken(edge, beliefs));
    });
  }

 private:
  z3::expr taken(const Edge& edge, const std::vector<Conjectures>& beliefs) const {
    return withDefinitions(
        both(allOf(solver_.context(), factsOf(beliefs[edge.source])), edge.guard), {});
  }

  bool weakenAlong(const Edge& edge, std::vector<Conjectures>& beliefs) {
    Conjectures kept = beliefs[edge.target];
    Terms values(edge.values.size(), solver_.context().int_val(0));
    for (const std::uint32_t x : live_[edge.target]) values[x] = edge.values[x];
    Cubes cubes(taken(edge, beliefs), system_.variables, values, false);
    while (std::optional<Cube> cube = cubes.next()) {
      Deduction deduction(linear_, std::move(cube->constraints));
      std::set<Polynomial> bounded;
      std::erase_if(kept.constraints, [&](const Constraint& each) {
        const Polynomial rest = each.polynomial - each.polynomial.constant();
        const bool isBound = each.sign == Constraint::Sign::NotNegative;
        if (isBound && bounded.contains(rest)) return false;
        if (!deduction.implies({composed(each.polynomial, cube->values), each.sign})) return true;
        if (isBound) bounded.insert(rest);
        return false;
      });
    }
    if (!cubes.isComplete()) kept.constraints.clear();
    std::erase_if(kept.others, [&](const z3::expr& fact) {
      const z3::expr escapes = allOf(solver_.context(), factsOf(beliefs[edge.source], 1)) &&
                               edge.guard && !replaced(fact, system_.variables, edge.values);
      return !refutesByAlgebra(withDefinitions(escapes, {}));
    });
    const Conjectures before = std::exchange(beliefs[edge.target], kept);
    return kept.constraints.size() < before.constraints.size() ||
           kept.others.size() < before.others.size();
  }

  Solver& solver_;
  const System& system_;
  std::vector<std::vector<std::uint32_t>> live_;
  z3::solver linear_;
};

}  // namespace

Facts polynomialInvariants(Solver& solver, const System& system, bool wide) {
  const std::vector<Points> states = sampleStates(solver, system);
  std::vector<Conjectures> all(system.locations);
  for (Location location = System::failure + 1; location < system.locations; ++location)
    all[location] = conjecturesFrom(states[location], system, location, wide);
  AlgebraicHoudini houdini(solver, system);
  const auto failures =
      static_cast<std::size_t>(std::ranges::count(system.edges, System::failure, &Edge::target));
  // Few guesses are quicker to check and to read, so the kinds are added one at a time.
  const std::array<std::function<void(Conjectures&)>, 3> stages{
      [](Conjectures& each) {
        each.others.clear();
        std::erase_if(each.constraints, [](const Constraint& guess) {
          return guess.sign != Constraint::Sign::Zero && !guess.isFromProgram;
        });
      },
      [](Conjectures& each) { each.others.clear(); }, [](Conjectures& /*each*/) {}};
  std::vector<Conjectures> beliefs;
  const bool hasOthers =
      std::ranges::any_of(all, [](const Conjectures& each) { return !each.others.empty(); });
  for (std::size_t stage = wide || failures == 0 ? 2 : 0; stage < stages.size(); ++stage) {
    beliefs = all;
    std::ranges::for_each(beliefs, stages[stage]);
    houdini.weaken(beliefs);
    if (stage == 2 || (stage == 1 && !hasOthers) || houdini.blockedFailures(beliefs) == failures)
      break;
  }
  Facts facts;
  for (const Conjectures& belief : beliefs) facts.push_back(houdini.factsOf(belief));
  return facts;
}

}  // namespace imp::logic
