#include "logic/search/houdini.h"

#include <algorithm>
#include <random>

#include "logic/search/affine_hull.h"
#include "logic/search/candidates.h"

namespace imp::logic {
namespace {

// Beyond these limits, there are too many candidates for the solver to check.
constexpr std::size_t mostMultipliedVariables = 7;
constexpr std::size_t mostSplits = 8;

// The random walks give several times as many states as there can be equations.
constexpr int walks = 60;
constexpr int stepsInWalk = 10;
constexpr unsigned largestDrawn = 12;

// The candidates that still stand for the states at one location that satisfy `condition`. Until
// such a state is found, the abstract state is `false`.
struct AbstractState {
  z3::expr condition;
  AffineHull hull;
  Terms candidates;
  bool isReachable = false;
};

class Houdini {
 public:
  Houdini(Solver& solver, const TransitionSystem& system, Templates templates)
      : solver_(solver), context_(solver.context()), system_(system) {
    abstractStates_.assign(system.locations, initialAbstractStates(templates));
    abstractStates_[TransitionSystem::start].clear();
  }

  // Weakens the abstract states with the concrete states of random walks. The solver is slow to
  // find a counterexample to non-linear equations, but quick to confirm the equations that survive
  // enough states.
  void walk() {
    std::mt19937 random;
    for (int count = 0; count < walks; ++count) {
      Location location = TransitionSystem::start;
      Terms known;
      State state;
      for (int step = 0; step < stepsInWalk; ++step) {
        const auto edge = std::ranges::find_if(system_.edges, [&](const Edge& each) {
          return each.source == location && each.target != TransitionSystem::failure &&
                 follow(each, known, state, random);
        });
        if (edge == system_.edges.end()) break;
        location = edge->target;
        known = system_.variables;
        admit(state, location);
      }
    }
  }

  Facts run() {
    weakenToFixpoint(system_, [&](const Edge& edge) {
      bool weakened = false;
      while (weakenAlong(edge)) weakened = true;
      return weakened;
    });
    Facts facts;
    for (Location location = 0; location < system_.locations; ++location) {
      facts.push_back(factsAt(location));
    }
    return facts;
  }

 private:
  std::vector<AbstractState> initialAbstractStates(Templates templates) {
    const z3::expr always = context_.bool_val(true);
    if (templates == Templates::Given) return {{always, AffineHull(0), system_.candidates}};
    const Vocabulary vocabulary(system_);
    const Terms& variables = vocabulary.variables;
    coordinates_ = variables;
    if (templates == Templates::Quadratic && variables.size() <= mostMultipliedVariables) {
      for (auto x = variables.begin(); x != variables.end(); ++x) {
        for (auto y = x; y != variables.end(); ++y) coordinates_.push_back(*x * *y);
      }
    }
    const AffineHull empty(coordinates_.size());
    const Terms near = nearComparisons(vocabulary);
    Terms all = templates == Templates::Quadratic ? Terms{} : boundsAndRemainders(vocabulary);
    all.insert(all.end(), near.begin(), near.end());
    all.insert(all.end(), system_.candidates.begin(), system_.candidates.end());
    std::vector<AbstractState> abstractStates{{always, empty, all}};
    if (templates != Templates::ByCases) return abstractStates;
    for (const z3::expr& split : vocabulary.comparisons) {
      if (abstractStates.size() > 2 * mostSplits) break;
      abstractStates.insert(abstractStates.end(), {{split, empty, near}, {!split, empty, near}});
    }
    return abstractStates;
  }

  Terms statementsOf(const AbstractState& abstract) const {
    if (!abstract.isReachable) return {context_.bool_val(false)};
    Terms statements;
    for (const AffineHull::Equation& equation : abstract.hull.equations) {
      z3::expr sum = numeral(context_, equation.front());
      for (std::size_t index = 1; index < equation.size(); ++index) {
        if (equation[index] == 0) continue;
        sum = sum + numeral(context_, equation[index]) * coordinates_[index - 1];
      }
      statements.push_back(sum == 0);
    }
    statements.insert(statements.end(), abstract.candidates.begin(), abstract.candidates.end());
    return statements;
  }

  Terms factsAt(Location location) const {
    Terms facts;
    for (const AbstractState& abstract : abstractStates_[location]) {
      for (const z3::expr& statement : statementsOf(abstract)) {
        facts.push_back(either(folded(!abstract.condition), statement));
      }
    }
    return facts;
  }

  // If the edge can lead outside its target's abstract states, weakens them and returns true.
  bool weakenAlong(const Edge& edge) {
    const z3::expr taken = both(allOf(context_, factsAt(edge.source)), edge.guard);
    if (taken.is_false()) return false;
    const auto escapes = [&](const z3::expr& fact) {
      return taken && !replaced(fact, system_.variables, edge.values);
    };
    const Answer answer = solver_.solve(escapes(allOf(context_, factsAt(edge.target))));
    if (answer.isUnsat) return false;
    if (answer.model) return admit(valuesIn(*answer.model, edge.values), edge.target);
    // The solver gave no counterexample state, so only the statements that it can prove
    // individually are kept.
    bool weakened = false;
    for (AbstractState& abstract : abstractStates_[edge.target]) {
      abstract.candidates = statementsOf(abstract);
      abstract.hull.equations.clear();
      abstract.isReachable = true;
      weakened |=
          0 < std::erase_if(abstract.candidates, [&](const z3::expr& candidate) {
            return !solver_.provesUnsat(escapes(z3::implies(abstract.condition, candidate)));
          });
    }
    return weakened;
  }

  z3::model modelOf(const Terms& unknowns, const State& values) const {
    z3::model model(context_);
    for (std::size_t index = 0; index < unknowns.size(); ++index) {
      z3::func_decl unknown = unknowns[index].decl();
      z3::expr value = numeral(context_, values[index]);
      model.add_const_interp(unknown, value);
    }
    return model;
  }

  // Tries to take the edge from `state`, with random values for all unknowns except the `known`
  // ones. If the guard holds, updates `state` and returns true.
  bool follow(const Edge& edge, const Terms& known, State& state, std::mt19937& random) const {
    Terms values;
    for (const mpz_class& value : state) values.push_back(numeral(context_, value));
    Terms parts = replaced(edge.terms(), known, values);
    const Terms unknowns = unknownsIn(parts);
    State drawn(unknowns.size());
    for (mpz_class& value : drawn) value = random() % (largestDrawn + 1);
    const z3::model model = modelOf(unknowns, drawn);
    if (!model.eval(parts.back(), true).is_true()) return false;
    parts.pop_back();
    state = valuesIn(model, parts);
    return true;
  }

  bool admit(const State& state, Location location) {
    const z3::model model = modelOf(system_.variables, state);
    const auto fails = [&](const z3::expr& fact) { return !model.eval(fact, true).is_true(); };
    const State point = valuesIn(model, coordinates_);
    bool weakened = false;
    for (AbstractState& abstract : abstractStates_[location]) {
      if (fails(abstract.condition)) continue;
      const std::size_t before = abstract.hull.equations.size() + abstract.candidates.size();
      abstract.isReachable = true;
      abstract.hull.add(point);
      std::erase_if(abstract.candidates, fails);
      weakened |= abstract.hull.equations.size() + abstract.candidates.size() < before;
    }
    return weakened;
  }

  Solver& solver_;
  z3::context& context_;
  const TransitionSystem& system_;
  Terms coordinates_;
  std::vector<std::vector<AbstractState>> abstractStates_;
};

}  // namespace

Facts inductiveCandidates(Solver& solver, const TransitionSystem& system, Templates templates) {
  Houdini houdini(solver, system, templates);
  if (templates == Templates::Quadratic) houdini.walk();
  return houdini.run();
}

}  // namespace imp::logic
