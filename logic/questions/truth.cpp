#include "logic/questions/truth.h"

#include "logic/search/portfolio.h"
#include "logic/search/replay.h"
#include "logic/smt/encoding.h"

namespace imp::logic {

std::optional<bool> decide(const Predicate& predicate, const State& state, const Names& names,
                           const Semantics& semantics, double seconds) {
  std::optional<bool> value;
  const auto attempt = [&](Solver& solver) {
    if (const auto found = holdsIn(predicate, state, names, semantics, solver))
      send({*found ? "true" : "false"});
  };
  runPortfolio({{attempt, [&](unsigned) { return !value; }}}, {seconds},
               [&](const Message& message) { value = message.at(0) == "true"; });
  return value;
}

std::optional<bool> isSatisfiable(const Predicate& predicate, const Names& names,
                                  const Semantics& semantics) {
  static Solver solver;
  const Answer answer = solver.solve(
      Encoder(solver.context(), semantics, unknownsFor(solver.context(), names)).encode(predicate));
  return answer.impossible || answer.model ? std::optional(!answer.impossible) : std::nullopt;
}

}  // namespace imp::logic
