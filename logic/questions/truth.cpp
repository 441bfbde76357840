#include "logic/questions/truth.h"

#include "logic/search/portfolio.h"
#include "logic/search/replay.h"
#include "logic/smt/encoding.h"

namespace imp::logic {
namespace {

class SolvingOracle : public Oracle {
 public:
  explicit SolvingOracle(Budget budget) : budget_(std::move(budget)) {}

  std::optional<bool> decide(const Predicate& predicate, const State& state, const Names& names,
                             const Semantics& semantics) override {
    std::optional<bool> value;
    const auto attempt = [&](Solver& solver) {
      if (const auto found = holdsIn(predicate, state, names, semantics, solver))
        solver.send({*found ? "true" : "false"});
    };
    runPortfolio({{attempt, [&](unsigned) { return !value; }}}, budget_,
                 [&](const Message& message) { value = message.at(0) == "true"; });
    return value;
  }

  std::optional<bool> isSatisfiable(const Predicate& predicate, const Names& names,
                                    const Semantics& semantics) override {
    if (!solver_) solver_.emplace();
    z3::context& context = solver_->context();
    const Answer answer =
        solver_->solve(Encoder(context, semantics, unknownsFor(context, names)).encode(predicate));
    return answer.isUnsat || answer.model ? std::optional(!answer.isUnsat) : std::nullopt;
  }

 private:
  Budget budget_;
  std::optional<Solver> solver_;  // Made when it is first needed, as that takes a while.
};

}  // namespace

std::unique_ptr<Oracle> solvingOracle(Budget budget) {
  return std::make_unique<SolvingOracle>(std::move(budget));
}

}  // namespace imp::logic
