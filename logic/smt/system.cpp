#include "logic/smt/system.h"

#include <algorithm>

namespace imp::logic {

bool provesSafe(Solver& solver, const System& system, const Facts& facts) {
  const auto invariantAt = [&](Location location) {
    if (location > System::failure) return allOf(solver.context(), facts[location]);
    return solver.context().bool_val(location == System::start);
  };
  return std::ranges::all_of(system.edges, [&](const Edge& edge) {
    const z3::expr after = replaced(invariantAt(edge.target), system.variables, edge.values);
    return solver.refutes(both(invariantAt(edge.source), edge.guard && !after));
  });
}

}  // namespace imp::logic
