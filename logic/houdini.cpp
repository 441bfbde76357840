#include "logic/houdini.h"

#include <set>

#include "logic/affine_hull.h"
#include "logic/candidates.h"

namespace imp {
namespace {

// Beyond these, the solver does not get through the guesses.
constexpr std::size_t mostMultipliedVariables = 7;
constexpr std::size_t mostSplits = 8;

// What is believed of the states at one location that satisfy `condition`.
struct Belief {
  z3::expr condition;
  AffineHull hull;
  Terms guesses;
  bool witnessed = false;
};

class Houdini {
 public:
  Houdini(Solver& solver, const System& system, Guesses guesses)
      : solver_(solver), context_(solver.context()), system_(system) {
    beliefs_.assign(system.locations, firstBeliefs(guesses));
    beliefs_[System::start].clear();
  }

  Facts run() {
    std::set<Location> changed{System::start};
    while (!changed.empty()) {
      const Location source = changed.extract(changed.begin()).value();
      for (const Edge& edge : system_.edges) {
        if (edge.source != source || edge.target == System::failure) continue;
        while (weakenAlong(edge)) changed.insert(edge.target);
      }
    }
    Facts facts;
    for (Location location = 0; location < system_.locations; ++location) {
      facts.push_back(factsAt(location));
    }
    return facts;
  }

 private:
  std::vector<Belief> firstBeliefs(Guesses guesses) {
    const z3::expr always = context_.bool_val(true);
    if (guesses == Guesses::Hints) return {{always, AffineHull(0), system_.hints}};
    const Vocabulary vocabulary(system_);
    const Terms& variables = vocabulary.variables;
    coordinates_ = variables;
    if (guesses == Guesses::Quadratic && variables.size() <= mostMultipliedVariables) {
      for (auto x = variables.begin(); x != variables.end(); ++x) {
        for (auto y = x; y != variables.end(); ++y) coordinates_.push_back(*x * *y);
      }
    }
    const AffineHull empty(coordinates_.size());
    const Terms near = nearComparisons(vocabulary);
    Terms all = boundsAndRemainders(vocabulary);
    all.insert(all.end(), near.begin(), near.end());
    all.insert(all.end(), system_.hints.begin(), system_.hints.end());
    std::vector<Belief> beliefs{{always, empty, all}};
    if (guesses != Guesses::ByCases) return beliefs;
    for (const z3::expr& split : vocabulary.comparisons) {
      if (beliefs.size() > 2 * mostSplits) break;
      beliefs.insert(beliefs.end(), {{split, empty, near}, {!split, empty, near}});
    }
    return beliefs;
  }

  Terms statementsOf(const Belief& belief) const {
    if (!belief.witnessed) return {context_.bool_val(false)};
    Terms statements;
    for (const AffineHull::Equation& equation : belief.hull.equations) {
      z3::expr sum = numeral(context_, equation.front());
      for (std::size_t index = 1; index < equation.size(); ++index) {
        if (equation[index] == 0) continue;
        sum = sum + numeral(context_, equation[index]) * coordinates_[index - 1];
      }
      statements.push_back(sum == 0);
    }
    statements.insert(statements.end(), belief.guesses.begin(), belief.guesses.end());
    return statements;
  }

  Terms factsAt(Location location) const {
    Terms facts;
    for (const Belief& belief : beliefs_[location]) {
      for (const z3::expr& statement : statementsOf(belief)) {
        facts.push_back(either(folded(!belief.condition), statement));
      }
    }
    return facts;
  }

  // Whether the edge led out of what was believed of its target, which then is weaker.
  bool weakenAlong(const Edge& edge) {
    const z3::expr taken = both(allOf(context_, factsAt(edge.source)), edge.guard);
    const auto escapes = [&](const z3::expr& fact) {
      return taken && !replaced(fact, system_.variables, edge.values);
    };
    const Answer answer = solver_.solve(escapes(allOf(context_, factsAt(edge.target))));
    if (answer.impossible) return false;
    if (answer.model) return admit(valuesIn(*answer.model, edge.values), edge.target);
    // With no state to learn from, keep the statements that can be proved one at a time.
    bool weakened = false;
    for (Belief& belief : beliefs_[edge.target]) {
      belief.guesses = statementsOf(belief);
      belief.hull.equations.clear();
      belief.witnessed = true;
      weakened |= 0 < std::erase_if(belief.guesses, [&](const z3::expr& guess) {
                    return !solver_.refutes(escapes(z3::implies(belief.condition, guess)));
                  });
    }
    return weakened;
  }

  bool admit(const State& state, Location location) {
    z3::model model(context_);
    for (std::size_t index = 0; index < state.size(); ++index) {
      z3::func_decl variable = system_.variables[index].decl();
      z3::expr value = numeral(context_, state[index]);
      model.add_const_interp(variable, value);
    }
    const auto fails = [&](const z3::expr& fact) { return !model.eval(fact, true).is_true(); };
    const State point = valuesIn(model, coordinates_);
    bool weakened = false;
    for (Belief& belief : beliefs_[location]) {
      if (fails(belief.condition)) continue;
      const std::size_t before = belief.hull.equations.size() + belief.guesses.size();
      belief.witnessed = true;
      belief.hull.add(point);
      std::erase_if(belief.guesses, fails);
      weakened |= belief.hull.equations.size() + belief.guesses.size() < before;
    }
    return weakened;
  }

  Solver& solver_;
  z3::context& context_;
  const System& system_;
  Terms coordinates_;
  std::vector<std::vector<Belief>> beliefs_;
};

}  // namespace

Facts survivingGuesses(Solver& solver, const System& system, Guesses guesses) {
  return Houdini(solver, system, guesses).run();
}

}  // namespace imp
