#include "logic/ending/recurrence.h"

#include <algorithm>
#include <random>

#include "lang/printer.h"
#include "logic/search/candidates.h"
#include "logic/search/inference.h"
#include "logic/search/replay.h"
#include "logic/search/walker.h"
#include "logic/smt/decoding.h"
#include "logic/smt/polynomial_terms.h"
#include "logic/smt/transitions.h"
#include "logic/syntax/predicates.h"

namespace imp::logic {
namespace {

constexpr int chanceRuns = 400;
constexpr std::size_t stepsBeforeDoubt = 1500;
// A run whose values outgrow the walker after this many steps may still be endless.
constexpr std::size_t fewestStepsInLead = 5;
// A run that is only long looks endless, and each look costs a search for invariants.
constexpr int mostLooks = 4;

struct Lead {
  Numbers initial;
  Numbers words, repeated;  // The first words of input, and then these for ever.

  mpz_class wordAt(const mpz_class& index) const {
    return index < words.size() ? words[index.get_ui()]
                                : repeated[(index.get_ui() - words.size()) % repeated.size()];
  }
};

class RecurrenceFinder {
 public:
  RecurrenceFinder(Solver& solver, const Subject& subject, bool usesLemmas)
      : solver_(solver),
        context_(solver.context()),
        subject_(subject),
        usesLemmas_(usesLemmas),
        transitions_(transitionsForRuns(context_, subject)),
        system_(transitions_.system),
        vocabulary_(system_),
        walker_(system_) {}

  std::optional<Recurrence> byChance() {
    std::mt19937 random;
    for (int run = 0; run < chanceRuns && looks_ < mostLooks; ++run) {
      const auto drawn = [&]() -> mpz_class {
        const std::vector<mpz_class>& constants = vocabulary_.constants;
        if (!constants.empty() && random() % 4 == 0)
          return constants[random() % constants.size()] + static_cast<int>(random() % 3) - 1;
        const mpz_class size = random() % (2 + (run / 12));
        return random() % 3 == 0 ? mpz_class(-size) : size;
      };
      Lead lead{Numbers(system_.variables.size()), Numbers(8), Numbers(1 + (run % 7 / 3))};
      for (const Variable x : subject_.globals) lead.initial[x.slot] = drawn();
      std::ranges::generate(lead.words, drawn);
      std::ranges::generate(lead.repeated, drawn);
      if (auto found = follow(lead)) return found;
    }
    return std::nullopt;
  }

  // A run of a few steps to a stretch that, gone through twice, moves each comparison no closer to
  // changing.
  std::optional<Recurrence> bySolver() {
    for (const auto [stem, period] :
         {std::pair(1, 1), {2, 1}, {1, 2}, {3, 1}, {2, 2}, {1, 3}, {5, 1}, {3, 3}}) {
      const Terms start = freshState();
      std::vector<Terms> states{start};
      Terms conditions{start.back() == static_cast<int>(System::start)};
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
            solver_.solveReadably(allOf(context_, closing)).model;
        if (!model) continue;
        Lead lead{valuesIn(*model, withoutLocation(start)), {}, {}};
        lead.initial.back() = 0;
        const auto wordsRead = [&](int round) {
          return valueOf(model->eval(withoutLocation(at(round)).back(), true));
        };
        for (mpz_class index = 0; index < wordsRead(1); ++index)
          (index < wordsRead(0) ? lead.words : lead.repeated)
              .push_back(valueOf(model->eval(wordAt(numeral(context_, index)), true)));
        if (lead.repeated.empty()) lead.repeated.emplace_back(0);
        if (auto found = follow(lead)) return found;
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

  // With the location last.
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
      if (edge.target == System::failure) continue;
      Terms all{from.back() == static_cast<int>(edge.source),
                to.back() == static_cast<int>(edge.target), edge.guard};
      for (std::size_t index = 0; index < edge.values.size(); ++index)
        all.push_back(to[index] == edge.values[index]);
      any = either(any, replaced(allOf(context_, all), system_.variables, withoutLocation(from)));
    }
    return any;
  }

  std::optional<Recurrence> follow(Lead lead) {
    for (Numbers* values : {&lead.initial, &lead.words, &lead.repeated}) {
      for (mpz_class& value : *values) value = movedInto(subject_.domain, value);
    }
    bool isGuessed = false;  // From there on, no run need reach the states.
    const Walker::Draw draw = [&](const std::optional<mpz_class>& index) {
      isGuessed = isGuessed || !index;
      return index ? lead.wordAt(*index) : mpz_class(0);
    };
    std::vector<Visit> visits;
    Visit now{System::start, lead.initial};
    while (visits.size() < stepsBeforeDoubt && walker_.step(now.location, now.state, draw) &&
           !isGuessed)
      visits.push_back(now);
    const bool hasOutgrown =
        isGuessed || std::ranges::any_of(now.state, [](const mpz_class& value) {
          return mpz_sizeinbase(value.get_mpz_t(), 2) > 150;
        });
    if (visits.size() < (hasOutgrown ? fewestStepsInLead : stepsBeforeDoubt) ||
        (!hasOutgrown && isNearingAnEnd(visits)))
      return std::nullopt;
    ++looks_;
    // Of the loops that the run keeps coming back to, the outermost is the one that does not end.
    const Location outermost =
        std::ranges::min(std::span(visits).subspan(visits.size() / 2), {}, &Visit::location)
            .location;
    while (visits.back().location != outermost) visits.pop_back();
    now = visits.back();
    // An early state gives a set that is easier to read, and a late one may be past the last change
    // of phase.
    if (now.state.back() <= lead.words.size()) lead.words.resize(now.state.back().get_ui());
    const auto settled = std::ranges::find_if(visits, [&](const Visit& each) {
      return each.state.back() >= lead.words.size() && each.location == now.location;
    });
    for (const auto from : {settled, visits.end() - 1}) {
      if (from == visits.end() || from->state.back() < lead.words.size()) continue;
      if (auto found = closedFrom(*from, {settled, visits.end()}, lead)) return found;
    }
    return std::nullopt;
  }

  // Some comparison has come closer to changing on each of the last visits.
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

  // The system that starts at the visit, and reads only the repeated words.
  System resumed(const Visit& visit, const Lead& lead) const {
    System system{system_.variables, system_.locations};
    for (Edge edge : system_.edges) {
      if (edge.source == System::start) continue;
      Terms parts = edge.values;
      parts.push_back(edge.guard);
      Terms uses;
      Terms words;
      forEachPart(parts, [&](const z3::expr& part) {
        if (!isOpaqueCall(part) || !z3::eq(part, wordAt(part.arg(0)))) return;
        const int period = static_cast<int>(lead.repeated.size());
        z3::expr word = numeral(context_, lead.repeated.front());
        for (int phase = 1; phase < period; ++phase)
          word = choose(z3::mod(part.arg(0) - static_cast<int>(lead.words.size()), period) == phase,
                        numeral(context_, lead.repeated[phase]), word);
        uses.push_back(part);
        words.push_back(word);
      });
      // The place of a word may depend on the words before it.
      for (std::size_t round = 0; round < uses.size(); ++round)
        parts = replaced(parts, uses, words);
      edge.guard = parts.back().simplify();
      edge.values.assign(parts.begin(), parts.end() - 1);
      forgetOpaqueParts(edge);
      system.edges.push_back(edge);
    }
    Edge entry{System::start, visit.location, context_.bool_val(true), {}};
    for (const mpz_class& value : visit.state) entry.values.push_back(numeral(context_, value));
    system.edges.push_back(entry);
    return system;
  }

  void addHints(System& system, const Visit& visit, std::span<const Visit> visits) {
    const auto addSigns = [&](const z3::expr& value) {
      system.hints.insert(system.hints.end(), {value >= 0, value <= 0, (value > 0), (value < 0)});
    };
    for (const std::uint32_t x : live_) {
      addSigns(system.variables[x] - numeral(context_, visit.state[x]));
      for (const std::uint32_t y : live_) {
        if (x < y) addSigns(system.variables[x] + system.variables[y]);
      }
    }
    // How each comparison moves, and how that movement does.
    for (const Edge& edge : system.edges) {
      for (const z3::expr& test : edge.source == edge.target ? vocabulary_.comparisons : Terms{}) {
        z3::expr change = test.arg(0) - test.arg(1);
        for (int order = 0; order < 2; ++order)
          addSigns(change = (replaced(change, system.variables, edge.values) - change).simplify());
      }
    }
    for (const z3::expr& test : vocabulary_.comparisons)
      system.hints.insert(system.hints.end(), {test, !test});
    std::erase_if(system.hints, [&](const z3::expr& hint) {
      return !std::ranges::all_of(unknownsIn({hint}), [&](const z3::expr& x) {
        return polynomialOf(x, system.variables).has_value();
      });
    });
    // The states of a short cycle, one by one.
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
      system.hints.push_back(any);
    }
  }

  std::optional<Recurrence> closedFrom(const Visit& visit, std::span<const Visit> visits,
                                       const Lead& lead) {
    System system = resumed(visit, lead);
    addHints(system, visit, visits);
    const std::vector<Strategy> strategies =
        usesLemmas_
            ? std::vector<Strategy>{{Guesses::ByCases}, {Guesses::Linear, Lemmas::Interpolants}}
            : std::vector<Strategy>{{Guesses::Hints}, {Guesses::Linear}};
    for (const Strategy& strategy : strategies) {
      const Facts facts = infer(solver_, system, strategy);
      if (!provesSafe(solver_, system, facts)) continue;
      Witness witness{State(lead.initial.begin(), lead.initial.end() - 1), {}};
      for (const mpz_class& word : lead.words) witness.input.push_back(word.get_str());
      for (const mpz_class& word :
           visits.back().state.back() > lead.words.size() ? lead.repeated : Numbers{})
        witness.repeated.push_back(word.get_str());
      if (!replays(witness, lead)) return std::nullopt;
      return Recurrence{transitions_.points[visit.location].position, witness,
                        textOf(neededFacts(solver_, system, facts)[visit.location])};
    }
    return std::nullopt;
  }

  // The walker only guesses, so the interpreter must meet the precondition and run into a limit
  // too.
  bool replays(Witness& witness, const Lead& lead) const {
    const Program& program = subject_.program;
    const State initial = withOldValues(witness.initial, program.names);
    if (holdsIn(*conjunction(program.preconditions), initial, program.names, subject_.semantics,
                solver_) != true)
      return false;
    Trial trial{{initial, witness.input},
                {1 << 14, 4 * stepsBeforeDoubt, replayLimits.maxDepth},
                [&lead, next = lead.words.size()](const std::string& /*name*/) mutable {
                  return lead.wordAt(next++);
                }};
    const Run run = trial.run(program, subject_.semantics);
    if (witness.repeated.empty() && run.wordsRead > witness.input.size()) {
      for (const mpz_class& word : lead.repeated) witness.repeated.push_back(word.get_str());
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
    for (const std::vector<std::uint32_t>& each : std::span(live).subspan(System::failure))
      all.insert(each.begin(), each.end());
    return {all.begin(), all.end()};
  }

  Solver& solver_;
  z3::context& context_;
  const Subject& subject_;
  bool usesLemmas_;
  Transitions transitions_;
  const System& system_;
  Vocabulary vocabulary_;
  Walker walker_;
  std::vector<std::uint32_t> live_ = everLive();
  int looks_ = 0;
};

}  // namespace

std::optional<Recurrence> findRecurrence(Solver& solver, const Subject& subject, Leads leads,
                                         bool usesLemmas) {
  const Names& names = subject.program.names;
  for (Variable v; v.slot < names.size(); ++v.slot) {
    if (names.isArray(v)) return std::nullopt;
  }
  if (!subject.isExact) return std::nullopt;
  RecurrenceFinder finder(solver, subject, usesLemmas);
  return leads == Leads::Chance ? finder.byChance() : finder.bySolver();
}

}  // namespace imp::logic
