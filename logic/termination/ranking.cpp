// Each edge is split into paths whose conditions are convex polyhedra. A ranking function is a
// linear template with unknown coefficients, and Farkas' lemma turns "it decreases on this path"
// into linear constraints on those coefficients. Each round finds a component that increases on no
// path and decreases on some, and removes the latter paths. The search succeeds when no remaining
// path lies on a cycle.
#include "logic/termination/ranking.h"

#include <algorithm>

#include "logic/smt/cubes.h"
#include "logic/smt/deduction.h"
#include "logic/smt/polynomial_terms.h"

namespace imp::logic {
namespace {

constexpr std::size_t mostPhases = 4;
constexpr std::size_t mostPaths = 150;

struct Path {
  Location source, target;
  Cube cube;
};

// For each location, a number that no edge increases, and that stays the same only within a
// strongly connected component.
template <class Edges>
std::vector<int> heightsOf(std::size_t locations, const Edges& edges) {
  std::vector<std::vector<bool>> reaches(locations, std::vector<bool>(locations));
  for (Location each = 0; each < locations; ++each) reaches[each][each] = true;
  for (const auto& edge : edges) reaches[edge.source][edge.target] = true;
  for (Location middle = 0; middle < locations; ++middle) {
    for (std::vector<bool>& row : reaches) {
      for (Location last = 0; row[middle] && last < locations; ++last)
        row[last] = row[last] || reaches[middle][last];
    }
  }
  std::vector<int> heights;
  for (const std::vector<bool>& row : reaches)
    heights.push_back(static_cast<int>(std::ranges::count(row, true)) - 1);
  return heights;
}

// A linear form in the unknowns of a path. Its coefficients are Z3 terms, which the solver has to
// find.
struct LinearForm {
  void add(const Polynomial& polynomial, const z3::expr& factor) {
    for (const auto& [monomial, coefficient] : polynomial.terms)
      summands[monomial].push_back(factor.ctx().real_val(coefficient.get_str().c_str()) * factor);
  }
  std::map<Monomial, Terms> summands;
};

class RankingSynthesiser {
 public:
  RankingSynthesiser(Solver& solver, const TransitionSystem& system)
      : context_(solver.context()),
        system_(system),
        live_(liveVariables(system)),
        measures_(system.locations) {}

  std::optional<RankingFunctions> run(const Facts& facts) {
    const std::vector<int> heights = addHeights(system_.edges);
    for (const Edge& edge : system_.edges) {
      if (heights[edge.source] == heights[edge.target] && !addPaths(edge, facts[edge.source]))
        return std::nullopt;
    }
    while (true) {
      const std::vector<int> lower = addHeights(paths_);
      std::erase_if(paths_,
                    [&](const Path& path) { return lower[path.source] != lower[path.target]; });
      if (paths_.empty()) return measures_;
      bool hasRanked = false;
      for (std::size_t phases = 1; phases <= mostPhases && !hasRanked; ++phases)
        hasRanked =
            rank(phases, true) || (paths_.size() > 1 && phases < mostPhases && rank(phases, false));
      if (!hasRanked) return std::nullopt;
    }
  }

 private:
  // For each location, the unknown coefficients of its live variables, and then the constant.
  using Template = std::map<Location, Terms>;

  template <class Edges>
  std::vector<int> addHeights(const Edges& edges) {
    std::vector<int> heights = heightsOf(system_.locations, edges);
    for (Location each = 0; each < system_.locations; ++each)
      measures_[each].push_back(context_.int_val(heights[each]));
    return heights;
  }

  bool addPaths(const Edge& edge, const Terms& facts) {
    const Terms values = liveValuesOf(edge, live_[edge.target]);
    Cubes cubes(both(allOf(context_, facts), edge.guard), system_.variables, values, true);
    z3::solver linear = linearSolver(context_);
    while (std::optional<Cube> cube = cubes.next()) {
      if (!Deduction(linear, cube->constraints).isInfeasible())
        paths_.push_back({edge.source, edge.target, std::move(*cube)});
    }
    return cubes.isComplete() && paths_.size() <= mostPaths;
  }

  z3::expr freshReal() const { return freshLike(context_.real_val(0), "coefficient"); }

  void addMeasure(LinearForm& form, const Template& measure, const Path& path, bool isAfter,
                  int sign) const {
    const Location location = isAfter ? path.target : path.source;
    const Terms& coefficients = measure.at(location);
    for (std::size_t index = 0; index < live_[location].size(); ++index) {
      const std::uint32_t x = live_[location][index];
      form.add((isAfter ? path.cube.values[x] : Polynomial::unknown(x)) * sign,
               coefficients[index]);
    }
    form.add(sign, coefficients.back());
  }

  // Farkas' lemma: the form is at least `least` on the path if it is a combination of the path's
  // constraints, with multipliers that are not negative for the inequalities.
  z3::expr isAtLeast(LinearForm form, int least, const Path& path) const {
    Terms conditions;
    for (const Constraint& constraint : path.cube.constraints) {
      const z3::expr multiplier = freshReal();
      if (constraint.sign == Constraint::Sign::NotNegative) conditions.push_back(multiplier >= 0);
      form.add(0 - constraint.polynomial, multiplier);
    }
    form.add(-least, context_.real_val(1));
    for (const auto& [monomial, summands] : form.summands) {
      const z3::expr sum = z3::sum(toVector(context_, summands));
      conditions.push_back(monomial.empty() ? sum >= 0 : sum == 0);
    }
    return allOf(context_, conditions);
  }

  // Returns two conditions: that the multiphase function `phases` ranks the path, and that no phase
  // increases on the path. The function ranks the path if the first phase decreases, each later
  // phase decreases once the previous phase is no longer positive, and the last phase is not
  // negative.
  std::pair<z3::expr, z3::expr> decreaseConditions(const std::vector<Template>& phases,
                                                   const Path& path) const {
    Terms decreasing;
    Terms nonIncreasing;
    for (std::size_t phase = 0; phase < phases.size(); ++phase) {
      LinearForm decrease;
      addMeasure(decrease, phases[phase], path, false, 1);
      addMeasure(decrease, phases[phase], path, true, -1);
      nonIncreasing.push_back(isAtLeast(decrease, 0, path));
      if (phase > 0) addMeasure(decrease, phases[phase - 1], path, false, 1);
      decreasing.push_back(isAtLeast(decrease, 1, path));
    }
    LinearForm last;
    addMeasure(last, phases.back(), path, false, 1);
    decreasing.push_back(isAtLeast(last, 0, path));
    return {allOf(context_, decreasing), allOf(context_, nonIncreasing)};
  }

  bool rank(std::size_t count, bool everyPath) {
    std::vector<Template> phases(count);
    for (Template& phase : phases) {
      for (const Path& path : paths_) {
        Terms& coefficients = phase[path.source];
        while (coefficients.size() <= live_[path.source].size())
          coefficients.push_back(freshReal());
      }
    }
    z3::solver solver(context_, z3::solver::simple());
    solver.set("rlimit", 1'500'000U);
    Terms isRanked;
    for (const Path& path : paths_) {
      const auto [decreasing, nonIncreasing] = decreaseConditions(phases, path);
      isRanked.push_back(everyPath ? context_.bool_val(true) : freshLike(decreasing, "ranked"));
      solver.add(everyPath ? decreasing
                           : z3::implies(isRanked.back(), decreasing) &&
                                 (isRanked.back() || nonIncreasing));
    }
    solver.add(z3::mk_or(toVector(context_, isRanked)));
    if (solver.check() != z3::sat) return false;
    const z3::model model = solver.get_model();
    addSolution(phases, model);
    std::size_t index = 0;
    std::erase_if(paths_, [&](const Path& /*path*/) {
      return model.eval(isRanked[index++], true).is_true();
    });
    return true;
  }

  void addSolution(const std::vector<Template>& phases, const z3::model& model) {
    const auto fraction = [&](const z3::expr& unknown) {
      return mpq_class(Z3_get_numeral_string(context_, model.eval(unknown, true)), 10);
    };
    mpz_class scale = 1;
    for (const Template& phase : phases) {
      for (const auto& [location, coefficients] : phase) {
        for (const z3::expr& each : coefficients) scale = lcm(scale, fraction(each).get_den());
      }
    }
    for (const Template& phase : phases) {
      for (Location location = 0; location < system_.locations; ++location) {
        Polynomial measure;
        for (std::size_t index = 0; phase.contains(location) && index <= live_[location].size();
             ++index) {
          measure.add(
              index < live_[location].size() ? Monomial{live_[location][index]} : Monomial{},
              mpz_class(fraction(phase.at(location)[index]) * scale));
        }
        measures_[location].push_back(termOf(measure, system_.variables));
      }
    }
  }

  z3::context& context_;
  const TransitionSystem& system_;
  std::vector<std::vector<std::uint32_t>> live_;
  std::vector<Path> paths_;
  RankingFunctions measures_;
};

}  // namespace

std::optional<RankingFunctions> findRankingFunctions(Solver& solver, const TransitionSystem& system,
                                                     const Facts& facts) {
  return RankingSynthesiser(solver, system).run(facts);
}

TransitionSystem withDecreaseChecks(TransitionSystem system, const RankingFunctions& measures) {
  for (const Edge& edge : std::vector(system.edges)) {
    const z3::expr failsToDecrease = !decreasesLexicographically(
        measures[edge.source], replaced(measures[edge.target], system.variables, edge.values));
    system.edges.push_back({edge.source, TransitionSystem::failure,
                            (edge.guard && failsToDecrease).simplify(), system.variables});
  }
  return system;
}

}  // namespace imp::logic
