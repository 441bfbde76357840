#include "logic/search/houdini.h"

#include <algorithm>
#include <random>
#include <set>

#include "logic/search/affine_hull.h"
#include "logic/search/candidates.h"

namespace imp::logic {
namespace {

// Beyond these, the solver does not get through the guesses.
constexpr std::size_t mostMultipliedVariables = 7;
constexpr std::size_t mostSplits = 8;

// Several times as many states as there can be equations, from values of at most this size.
constexpr int walks = 60;
constexpr int stepsInWalk = 10;
constexpr unsigned largestDrawn = 12;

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

  // Learns from random paths. The solver is slow to find states among non-linear equations, but
  // quick to confirm the equations that enough states leave.
  void walk() {
    std::mt19937 random;
    for (int count = 0; count < walks; ++count) {
      Location location = System::start;
      Terms known;
      State state;
      for (int step = 0; step < stepsInWalk; ++step) {
        const auto edge = std::ranges::find_if(system_.edges, [&](const Edge& each) {
          return each.source == location && each.target != System::failure &&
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
    std::set<Location> changed;
    for (const Edge& edge : system_.edges) changed.insert(edge.source);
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
    Terms all = guesses == Guesses::Quadratic ? Terms{} : boundsAndRemainders(vocabulary);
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
    if (taken.is_false()) return false;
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

  z3::model modelOf(const Terms& unknowns, const State& values) const {
    z3::model model(context_);
    for (std::size_t index = 0; index < unknowns.size(); ++index) {
      z3::func_decl unknown = unknowns[index].decl();
      z3::expr value = numeral(context_, values[index]);
      model.add_const_interp(unknown, value);
    }
    return model;
  }

  // Moves `state` along the edge, if random values for all but the `known` unknowns allow that.
  bool follow(const Edge& edge, const Terms& known, State& state, std::mt19937& random) const {
    Terms values;
    for (const mpz_class& value : state) values.push_back(numeral(context_, value));
    Terms parts = replaced(edge.values, known, values);
    parts.push_back(replaced(edge.guard, known, values));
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
  Houdini houdini(solver, system, guesses);
  if (guesses == Guesses::Quadratic) houdini.walk();
  return houdini.run();
}

}  // namespace imp::logic
