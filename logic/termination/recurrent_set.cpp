// The search first finds a run that seems not to terminate. The run's input has the shape of a
// lasso: a finite list of numbers (the stem), and then a cycle of numbers that repeats for ever.
// Each number of input is called a word. The system's last variable, `state.back()` in a `Visit`,
// counts the words read so far. The transition system is then restarted from a state of that run,
// with termination as its failure. An invariant that proves this system safe is a recurrent set.
#include "logic/termination/recurrent_set.h"

#include <algorithm>
#include <random>

#include "lang/printer.h"
#include "logic/search/candidates.h"
#include "logic/search/inference.h"
#include "logic/search/replay.h"
#include "logic/search/simulation.h"
#include "logic/smt/decoding.h"
#include "logic/smt/polynomial_terms.h"
#include "logic/smt/transitions.h"
#include "logic/syntax/predicates.h"

namespace imp::logic {
namespace {

constexpr int randomRuns = 400;
constexpr std::size_t stepsInLongRun = 1500;
// A run whose values outgrow the simulator after this many steps may still be infinite.
constexpr std::size_t fewestStepsInGrowingRun = 5;
// A long finite run looks infinite too, and each attempt to prove non-termination costs a search
// for invariants, so the attempts are limited.
constexpr int mostProofAttempts = 4;

struct LassoInput {
  Numbers initial;
  Numbers words, repeated;  // The stem of the input, and the cycle that follows it for ever.

  mpz_class wordAt(const mpz_class& index) const {
    return index < words.size() ? words[index.get_ui()]
                                : repeated[(index.get_ui() - words.size()) % repeated.size()];
  }
};

class RecurrentSetFinder {
 public:
  RecurrentSetFinder(Solver& solver, const Subject& subject, bool usesSpacer)
      : solver_(solver),
        context_(solver.context()),
        subject_(subject),
        usesSpacer_(usesSpacer),
        transitions_(transitionsForRuns(context_, subject)),
        system_(transitions_.system),
        vocabulary_(system_),
        simulator_(system_) {}

  std::optional<RecurrentSet> byRandomRuns() {
    std::mt19937 random;
    for (int run = 0; run < randomRuns && proofAttempts_ < mostProofAttempts; ++run) {
      const auto drawn = [&]() -> mpz_class {
        const std::vector<mpz_class>& constants = vocabulary_.constants;
        if (!constants.empty() && random() % 4 == 0)
          return constants[random() % constants.size()] + static_cast<int>(random() % 3) - 1;
        const mpz_class size = random() % (2 + (run / 12));
        return random() % 3 == 0 ? mpz_class(-size) : size;
      };
      LassoInput lasso{Numbers(system_.variables.size()), Numbers(8), Numbers(1 + (run % 7 / 3))};
      for (const Variable x : subject_.globals) lasso.initial[x.slot] = drawn();
      std::ranges::generate(lasso.words, drawn);
      std::ranges::generate(lasso.repeated, drawn);
      if (auto found = follow(lasso)) return found;
    }
    return std::nullopt;
  }

  // Asks the solver for a short stem and then two rounds of a cycle. Either the cycle returns to
  // the same state, or it moves no comparison closer to changing its value.
  std::optional<RecurrentSet> bySolver() {
    for (const auto [stem, period] :
         {std::pair(1, 1), {2, 1}, {1, 2}, {3, 1}, {2, 2}, {1, 3}, {5, 1}, {3, 3}}) {
      const Terms start = freshState();
      std::vector<Terms> states{start};
      Terms conditions{start.back() == static_cast<int>(TransitionSystem::start)};
      for (int step = 0; step < stem + (2 * period); ++step) {
        states.push_back(freshState());
        conditions.push_back(isStep(states[step], states.back()));
      }
      const auto at = [&](int round) { return states[stem + (round * period)]; };
      conditions.push_back(at(0).back() == at(1).back() && at(1).back() == at(2).back());
      for (const bool isExact : {true, false}) {
        Terms closing = conditions;
        for (const std::uint32_t x : live_) {
          if (isExact && x + 1 < system_.variables.size()) closing.push_back(at(0)[x] == at(1)[x]);
        }
        for (const z3::expr& test : isExact ? Terms{} : vocabulary_.comparisons) {
          const auto distance = [&](int round) {
            return replaced(test.arg(0) - test.arg(1), system_.variables,
                            withoutLocation(at(round)));
          };
          closing.push_back(z3::ite(
              distance(1) > 0,
              distance(1) >= distance(0) && distance(2) - distance(1) >= distance(1) - distance(0),
              distance(1) <= distance(0) &&
                  distance(2) - distance(1) <= distance(1) - distance(0)));
        }
        const std::optional<z3::model> model =
            solver_.solveWithSmallValues(allOf(context_, closing)).model;
        if (!model) continue;
        LassoInput lasso{valuesIn(*model, withoutLocation(start)), {}, {}};
        lasso.initial.back() = 0;
        const auto wordsRead = [&](int round) {
          return valueOf(model->eval(withoutLocation(at(round)).back(), true));
        };
        for (mpz_class index = 0; index < wordsRead(1); ++index)
          (index < wordsRead(0) ? lasso.words : lasso.repeated)
              .push_back(valueOf(model->eval(wordAt(numeral(context_, index)), true)));
        if (lasso.repeated.empty()) lasso.repeated.emplace_back(0);
        if (auto found = follow(lasso)) return found;
      }
    }
    return std::nullopt;
  }

 private:
  struct Visit {
    Location location;
    Numbers state;
    bool operator==(const Visit&) const = default;
  };

  // A symbolic state: a fresh unknown for each variable, followed by an unknown for the location.
  Terms freshState() const {
    Terms state;
    while (state.size() <= system_.variables.size())
      state.push_back(freshInteger(context_, "state"));
    return state;
  }
  static Terms withoutLocation(const Terms& state) { return {state.begin(), state.end() - 1}; }

  z3::expr isStep(const Terms& from, const Terms& to) const {
    z3::expr any = context_.bool_val(false);
    for (const Edge& edge : system_.edges) {
      if (edge.target == TransitionSystem::failure) continue;
      Terms all{from.back() == static_cast<int>(edge.source),
                to.back() == static_cast<int>(edge.target), edge.guard};
      for (std::size_t index = 0; index < edge.values.size(); ++index)
        all.push_back(to[index] == edge.values[index]);
      any = either(any, replaced(allOf(context_, all), system_.variables, withoutLocation(from)));
    }
    return any;
  }

  std::optional<RecurrentSet> follow(LassoInput lasso) {
    for (Numbers* values : {&lasso.initial, &lasso.words, &lasso.repeated}) {
      for (mpz_class& value : *values) value = movedInto(subject_.domain, value);
    }
    // Becomes true when the simulator has to invent a value other than input. Later states may not
    // be reachable by any real run.
    bool isInexact = false;
    const Simulator::Draw draw = [&](const std::optional<mpz_class>& index) {
      isInexact = isInexact || !index;
      return index ? lasso.wordAt(*index) : mpz_class(0);
    };
    std::vector<Visit> visits;
    Visit now{TransitionSystem::start, lasso.initial};
    while (visits.size() < stepsInLongRun && simulator_.step(now.location, now.state, draw) &&
           !isInexact)
      visits.push_back(now);
    const bool hasOutgrown =
        isInexact || std::ranges::any_of(now.state, [](const mpz_class& value) {
          return mpz_sizeinbase(value.get_mpz_t(), 2) > 150;
        });
    if (visits.size() < (hasOutgrown ? fewestStepsInGrowingRun : stepsInLongRun) ||
        (!hasOutgrown && isNearingAnEnd(visits)))
      return std::nullopt;
    ++proofAttempts_;
    // The non-terminating loop is taken to be the outermost loop that the second half of the run
    // visits.
    const Location outermost =
        std::ranges::min(std::span(visits).subspan(visits.size() / 2), {}, &Visit::location)
            .location;
    while (visits.back().location != outermost) visits.pop_back();
    now = visits.back();
    // Drops the words of the stem that the run has not read.
    if (now.state.back() <= lasso.words.size()) lasso.words.resize(now.state.back().get_ui());
    const auto settled = std::ranges::find_if(visits, [&](const Visit& each) {
      return each.state.back() >= lasso.words.size() && each.location == now.location;
    });
    // Tries two starting states: the first visit after the stem has been read, which gives a set
    // that is easier to read, and the last visit, which may be past the loop's last change of
    // phase.
    for (const auto from : {settled, visits.end() - 1}) {
      if (from == visits.end() || from->state.back() < lasso.words.size()) continue;
      if (auto found = closedFrom(*from, {settled, visits.end()}, lasso)) return found;
    }
    return std::nullopt;
  }

  // Whether the run seems about to leave its loop: the two sides of some comparison have come
  // closer together on each recent visit to the current location.
  bool isNearingAnEnd(const std::vector<Visit>& visits) {
    const Visit& last = visits.back();
    return std::ranges::any_of(vocabulary_.comparisons, [&](const z3::expr& test) {
      const std::optional<Polynomial> difference =
          polynomialOf(test.arg(0) - test.arg(1), system_.variables);
      mpz_class nearest = -1;
      for (auto visit = visits.end() - 200; difference && visit != visits.end(); ++visit) {
        if (visit->location != last.location) continue;
        const mpz_class distance = abs(difference->valueAt(visit->state));
        if (nearest >= 0 && distance >= nearest) return false;
        nearest = distance;
      }
      return nearest > 0;
    });
  }

  // A copy of the system that starts in the visit's state, and whose input is only the lasso's
  // cycle.
  TransitionSystem resumed(const Visit& visit, const LassoInput& lasso) const {
    TransitionSystem system{system_.variables, system_.locations};
    for (Edge edge : system_.edges) {
      if (edge.source == TransitionSystem::start) continue;
      Terms parts = edge.terms();
      Terms uses;
      Terms words;
      forEachPart(parts, [&](const z3::expr& part) {
        if (!isUninterpretedCall(part) || !z3::eq(part, wordAt(part.arg(0)))) return;
        const int period = static_cast<int>(lasso.repeated.size());
        z3::expr word = numeral(context_, lasso.repeated.front());
        for (int phase = 1; phase < period; ++phase)
          word =
              choose(z3::mod(part.arg(0) - static_cast<int>(lasso.words.size()), period) == phase,
                     numeral(context_, lasso.repeated[phase]), word);
        uses.push_back(part);
        words.push_back(word);
      });
      // The index in one `wordAt` term may contain another `wordAt` term, so the substitution is
      // repeated.
      for (std::size_t round = 0; round < uses.size(); ++round)
        parts = replaced(parts, uses, words);
      edge.guard = parts.back().simplify();
      edge.values.assign(parts.begin(), parts.end() - 1);
      abstractUninterpretedCalls(edge);
      system.edges.push_back(edge);
    }
    Edge entry{TransitionSystem::start, visit.location, context_.bool_val(true), {}};
    for (const mpz_class& value : visit.state) entry.values.push_back(numeral(context_, value));
    system.edges.push_back(entry);
    return system;
  }

  void addCandidates(TransitionSystem& system, const Visit& visit, std::span<const Visit> visits) {
    const auto addSigns = [&](const z3::expr& value) {
      system.candidates.insert(system.candidates.end(),
                               {value >= 0, value <= 0, (value > 0), (value < 0)});
    };
    for (const std::uint32_t x : live_) {
      addSigns(system.variables[x] - numeral(context_, visit.state[x]));
      for (const std::uint32_t y : live_) {
        if (x < y) addSigns(system.variables[x] + system.variables[y]);
      }
    }
    // Adds candidates for the signs of the first and second differences, along a self-loop, of
    // a - b for each comparison of a with b.
    for (const Edge& edge : system.edges) {
      for (const z3::expr& test : edge.source == edge.target ? vocabulary_.comparisons : Terms{}) {
        z3::expr change = test.arg(0) - test.arg(1);
        for (int order = 0; order < 2; ++order)
          addSigns(change = (replaced(change, system.variables, edge.values) - change).simplify());
      }
    }
    for (const z3::expr& test : vocabulary_.comparisons)
      system.candidates.insert(system.candidates.end(), {test, !test});
    std::erase_if(system.candidates, [&](const z3::expr& candidate) {
      return !std::ranges::all_of(unknownsIn({candidate}), [&](const z3::expr& x) {
        return polynomialOf(x, system.variables).has_value();
      });
    });
    // If the run visits only a few distinct states at a location, their disjunction is a candidate
    // too.
    std::map<Location, std::set<Numbers>> states;
    for (const Visit& each : visits) {
      Numbers values;
      for (const std::uint32_t x : live_)
        values.push_back(x + 1 < each.state.size() ? each.state[x] : 0);
      states[each.location].insert(values);
    }
    for (const auto& [location, cycle] : states) {
      z3::expr any = context_.bool_val(false);
      for (const Numbers& values : cycle.size() <= 40 ? cycle : std::set<Numbers>{}) {
        Terms equations;
        for (std::size_t index = 0;
             index < live_.size() && live_[index] + 1 < system.variables.size(); ++index)
          equations.push_back(system.variables[live_[index]] == numeral(context_, values[index]));
        any = either(any, allOf(context_, equations));
      }
      system.candidates.push_back(any);
    }
  }

  std::optional<RecurrentSet> closedFrom(const Visit& visit, std::span<const Visit> visits,
                                         const LassoInput& lasso) {
    TransitionSystem system = resumed(visit, lasso);
    addCandidates(system, visit, visits);
    const std::vector<Strategy> strategies =
        usesSpacer_
            ? std::vector<Strategy>{{Templates::ByCases}, {Templates::Linear, Lemmas::Interpolants}}
            : std::vector<Strategy>{{Templates::Given}, {Templates::Linear}};
    for (const Strategy& strategy : strategies) {
      const Facts facts = infer(solver_, system, strategy);
      if (!provesSafe(solver_, system, facts)) continue;
      Counterexample counterexample{State(lasso.initial.begin(), lasso.initial.end() - 1), {}};
      for (const mpz_class& word : lasso.words) counterexample.input.push_back(word.get_str());
      for (const mpz_class& word :
           visits.back().state.back() > lasso.words.size() ? lasso.repeated : Numbers{})
        counterexample.repeated.push_back(word.get_str());
      if (!replays(counterexample, lasso)) return std::nullopt;
      return RecurrentSet{transitions_.points[visit.location].position, counterexample,
                          textOf(neededFacts(solver_, system, facts)[visit.location])};
    }
    return std::nullopt;
  }

  // The simulator is not trusted, so the initial state must satisfy the precondition, and the
  // reference interpreter must run from it until a resource limit stops it.
  bool replays(Counterexample& counterexample, const LassoInput& lasso) const {
    const Program& program = subject_.program;
    const State initial = withOldValues(counterexample.initial, program.names);
    if (holdsIn(*conjunction(program.preconditions), initial, program.names, subject_.semantics,
                solver_) != true)
      return false;
    Trial trial{{initial, counterexample.input},
                {1 << 14, 4 * stepsInLongRun, replayLimits.maxDepth},
                [&lasso, next = lasso.words.size()](const std::string& /*name*/) mutable {
                  return lasso.wordAt(next++);
                }};
    const Run run = trial.run(program, subject_.semantics);
    if (counterexample.repeated.empty() && run.wordsRead > counterexample.input.size()) {
      for (const mpz_class& word : lasso.repeated)
        counterexample.repeated.push_back(word.get_str());
    }
    return run.wasCutShort();
  }

  std::string textOf(const Terms& facts) const {
    const Terms own(system_.variables.begin(), system_.variables.end() - 1);
    const PredicatePtr predicate = decode(allOf(context_, facts), own, subject_.semantics);
    return predicate ? toText(*predicate, subject_.program.names) : "";
  }

  std::vector<std::uint32_t> everLive() const {
    std::set<std::uint32_t> all;
    const std::vector<std::vector<std::uint32_t>> live = liveVariables(system_);
    for (const std::vector<std::uint32_t>& each :
         std::span(live).subspan(TransitionSystem::failure))
      all.insert(each.begin(), each.end());
    return {all.begin(), all.end()};
  }

  Solver& solver_;
  z3::context& context_;
  const Subject& subject_;
  bool usesSpacer_;
  Transitions transitions_;
  const TransitionSystem& system_;
  Vocabulary vocabulary_;
  Simulator simulator_;
  std::vector<std::uint32_t> live_ = everLive();
  int proofAttempts_ = 0;
};

}  // namespace

std::optional<RecurrentSet> findRecurrentSet(Solver& solver, const Subject& subject,
                                             LassoSearch search, bool usesSpacer) {
  const Names& names = subject.program.names;
  for (Variable v; v.slot < names.size(); ++v.slot) {
    if (names.isArray(v)) return std::nullopt;
  }
  if (!subject.isExact) return std::nullopt;
  RecurrentSetFinder finder(solver, subject, usesSpacer);
  return search == LassoSearch::Random ? finder.byRandomRuns() : finder.bySolver();
}

}  // namespace imp::logic
