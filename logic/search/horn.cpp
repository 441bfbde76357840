#include "logic/search/horn.h"

namespace imp::logic {
namespace {

z3::solver spacer(z3::context& context, Lemmas lemmas) {
  z3::solver solver(context, "HORN");
  z3::params settings(context);
  settings.set("engine", "spacer");
  // Inlining and slicing are disabled, because they put quantifiers into the solution for a
  // relation.
  settings.set("xform.inline_eager", false);
  settings.set("xform.inline_linear", false);
  settings.set("xform.slice", false);
  if (lemmas == Lemmas::PlainCores) settings.set("spacer.iuc", 0U);
  if (lemmas == Lemmas::SmallNumbers) settings.set("spacer.use_lim_num_gen", true);
  solver.set(settings);
  return solver;
}

}  // namespace

std::optional<Facts> solveHornClauses(z3::context& context, const TransitionSystem& system,
                                      const Facts& known, Lemmas lemmas) {
  z3::sort_vector domain(context);
  for (const z3::expr& variable : system.variables) domain.push_back(variable.get_sort());
  const auto isAt = [&](Location location, const Terms& values) {
    if (location <= TransitionSystem::failure)
      return context.bool_val(location == TransitionSystem::start);
    const std::string name = "at " + std::to_string(location);
    return context.function(name.c_str(), domain, context.bool_sort())(toVector(context, values));
  };
  z3::solver solver = spacer(context, lemmas);
  for (const Edge& edge : system.edges) {
    const z3::expr before =
        both(isAt(edge.source, system.variables), allOf(context, known[edge.source]));
    const z3::expr clause = z3::implies(both(before, edge.guard), isAt(edge.target, edge.values));
    const Terms unknowns = unknownsIn({clause});
    solver.add(unknowns.empty() ? clause : z3::forall(toVector(context, unknowns), clause));
  }
  if (solver.check() != z3::sat) return std::nullopt;
  const z3::model model = solver.get_model();
  Facts facts = known;
  for (Location location = TransitionSystem::failure + 1; location < system.locations; ++location) {
    const z3::expr relation = isAt(location, system.variables);
    if (!model.has_interp(relation.decl())) continue;
    const z3::expr solution = model.eval(relation).simplify();
    if (!solution.is_and()) facts[location].push_back(solution);
    for (unsigned index = 0; solution.is_and() && index < solution.num_args(); ++index) {
      facts[location].push_back(solution.arg(index));
    }
  }
  return facts;
}

}  // namespace imp::logic
