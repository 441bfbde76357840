#include "logic/search/dynamic_invariants.h"

#include <algorithm>
#include <random>
#include <set>

#include "logic/algebra/ideal.h"
#include "logic/search/candidates.h"
#include "logic/search/simulation.h"
#include "logic/smt/polynomial_terms.h"

namespace imp::logic {
namespace {

constexpr int sampledRuns = 500;
constexpr int stepsInSampledRun = 200;
// Limits on the states that are kept for one location. The first few runs keep all their states, in
// case every run is the same.
constexpr std::size_t mostStatesFromOneRun = 14;
constexpr std::size_t mostStates = 1200;
constexpr int mostSolvedStarts = 50;
// A bound further from 0 than this is taken to be an accident of the sample.
constexpr int largestOffset = 2;

class StateSampler {
 public:
  StateSampler(Solver& solver, const TransitionSystem& system)
      : solver_(solver), system_(system), simulator_(system), states_(system.locations) {}

  std::vector<Points> run() {
    for (int count = 0; count < sampledRuns; ++count) {
      // Runs vary the range of their values. Tiny values, which are often equal, reach the cases
      // where a bound is tight, and larger values cover the general case.
      width_ = std::array{3U, 8U, 20U, 20U, 60U, 60U, 300U, 3000U}[count % 8];
      isSigned_ = count % 5 == 0;
      Location location = TransitionSystem::start;
      Numbers state(system_.variables.size());
      if (start(location, state))
        follow(location, state, count < 8 ? stepsInSampledRun : mostStatesFromOneRun);
    }
    std::vector<Points> all;
    for (const std::set<Numbers>& states : states_)
      std::ranges::shuffle(all.emplace_back(states.begin(), states.end()), random_);
    return all;
  }

 private:
  mpz_class drawn() {
    const mpz_class value = random_() % ((random_() % 3 == 0 ? 6 : width_) + 1);
    return isSigned_ && random_() % 2 == 0 ? mpz_class(-value) : value;
  }

  // Takes the first step. If random values do not meet the precondition, the solver finds a state
  // that does, keeping as many of the random values as it can.
  bool start(Location& location, Numbers& state) {
    for (int attempt = 0; attempt < 20; ++attempt) {
      std::ranges::generate(state, [&] { return drawn(); });
      if (simulator_.step(location, state, draw_)) return ++startedAtRandom_ > 0;
    }
    if (startedAtRandom_ > 4 * solved_) return false;
    if (++solved_ > mostSolvedStarts) return false;
    for (const Edge& edge : system_.edges) {
      if (edge.source != TransitionSystem::start || edge.target == TransitionSystem::failure)
        continue;

      Terms unknowns = unknownsIn(edge.terms());
      std::ranges::shuffle(unknowns, random_);
      z3::expr wanted = edge.guard;
      std::optional<z3::model> model;
      for (const z3::expr& unknown : unknowns) {
        const z3::expr pinned = wanted && unknown == numeral(unknown.ctx(), drawn());
        if (auto closer = solver_.solve(pinned).model)
          std::tie(model, wanted) = std::pair(closer, pinned);
      }
      if (!model) continue;
      state = valuesIn(*model, edge.values);
      location = edge.target;
      return true;
    }
    return false;
  }

  void follow(Location location, Numbers state, std::size_t quota) {
    std::vector<std::vector<Numbers>> seen(system_.locations);
    for (int step = 0; step < stepsInSampledRun; ++step) {
      seen[location].push_back(state);
      if (!simulator_.step(location, state, draw_) && !simulator_.step(location, state, draw_))
        break;
    }
    for (Location each = 0; each < seen.size(); ++each) {
      // The first and last states are always kept, because bounds are tight there.
      std::vector<Numbers>& own = seen[each];
      if (own.size() > quota) {
        std::swap(own[2], own.back());
        std::shuffle(own.begin() + 3, own.end(), random_);
        own.resize(quota);
      }
      if (states_[each].size() >= mostStates) own.resize(std::min<std::size_t>(own.size(), 3));
      states_[each].insert(own.begin(), own.end());
    }
  }

  Solver& solver_;
  const TransitionSystem& system_;
  Simulator simulator_;
  std::vector<std::set<Numbers>> states_;
  std::mt19937 random_;
  Simulator::Draw draw_ = [this](const auto& /*index*/) { return drawn(); };
  unsigned width_ = 0;
  bool isSigned_ = false;
  int solved_ = 0, startedAtRandom_ = 0;
};

class CandidateGenerator {
 public:
  CandidateGenerator(const Points& points, const TransitionSystem& system, Location location)
      : system_(system), vocabulary_(system), live_(liveVariables(system)[location]) {
    // Dead variables are set to 0. Their arbitrary values would otherwise make equivalent states
    // look distinct, and the sample look larger than it is.
    std::set<Numbers> distinct;
    for (const Numbers& point : points) {
      Numbers kept(point.size());
      for (const std::uint32_t x : live_) kept[x] = point[x];
      if (distinct.insert(kept).second) points_.push_back(std::move(kept));
    }
  }

  Candidates run(bool wide) {
    std::vector<std::uint32_t> free = live_;
    for (const Polynomial& equation : equationsOf(points_, live_, wide ? 450 : 130)) {
      if (equation.terms.size() > 16) continue;
      result_.constraints.push_back({equation, Constraint::Sign::Zero});
      equations_.add(equation);
      if (equation.degree() == 1)
        std::erase(
            free, std::prev(equation.terms.end(), equation.constant() == 0 ? 1 : 2)->first.front());
    }
    for (const z3::expr& comparison : vocabulary_.comparisons) {
      const auto difference =
          polynomialOf(comparison.arg(0) - comparison.arg(1), system_.variables);
      if (difference) addBounds(*difference);
      if (difference && difference->degree() > 1) addRenamings(*difference, free);
    }
    for (Constraint& each : result_.constraints) each.isFromProgram = true;
    for (const std::uint32_t x : live_) addBounds(Polynomial::unknown(x));
    if (free.size() <= 10) addSums(free, wide);
    addRemainders();
    return result_;
  }

 private:
  void addBounds(const Polynomial& given) {
    const auto isLive = [&](const auto& term) {
      return std::ranges::all_of(term.first,
                                 [&](std::uint32_t x) { return std::ranges::count(live_, x) > 0; });
    };
    if (given.degree() == 0 || !std::ranges::all_of(given.terms, isLive) ||
        equations_.reduced(given).degree() == 0)
      return;
    for (const Polynomial& polynomial : {given, 0 - given}) {
      if (!bounded_.insert(polynomial).second) continue;
      mpz_class least = largestOffset;
      for (auto point = points_.begin(); point != points_.end() && least >= -largestOffset; ++point)
        least = std::min(least, polynomial.valueAt(*point));
      // The sample may have missed the extreme case, so slightly weaker bounds are candidates too.
      for (mpz_class bound = least;
           bound >= -largestOffset && bound >= std::min<mpz_class>(least, 0); --bound)
        result_.constraints.push_back({polynomial - bound, Constraint::Sign::NotNegative});
    }
  }

  // Adds bounds for the polynomial with another variable in place of its leading variable. For
  // example, `low * low <= n` suggests `high * high > n`.
  void addRenamings(const Polynomial& polynomial, const std::vector<std::uint32_t>& free) {
    const std::uint32_t x = polynomial.leading().front();
    for (const std::uint32_t y :
         polynomial.terms.size() <= 3 ? free : std::vector<std::uint32_t>{}) {
      const Polynomial renamed = polynomial.composed(
          [&](std::uint32_t factor) { return Polynomial::unknown(factor == x ? y : factor); });
      if (std::ranges::none_of(polynomial.terms, [&](const auto& term) {
            return std::ranges::count(term.first, y) > 0;
          }))
        addBounds(renamed);
    }
  }

  void addSums(const std::vector<std::uint32_t>& free, bool wide) {
    for (const std::uint32_t x : free) {
      for (const std::uint32_t y : free) {
        if (x == y) continue;
        const Polynomial difference = Polynomial::unknown(x) - Polynomial::unknown(y);
        addBounds(difference);
        if (!wide) continue;
        addIfTight(difference + Polynomial::unknown(x));
        for (const std::uint32_t z : free) {
          if (z == x || z == y) continue;
          addIfTight(difference + Polynomial::unknown(z));
          addIfTight(difference + Polynomial::unknown(z) + Polynomial::unknown(x));
        }
      }
    }
  }

  // Adds a lower bound on a sum of variables. There are very many such bounds, so a bound is kept
  // only if it is tight at several points, and is not the sum of two known bounds.
  void addIfTight(const Polynomial& polynomial) {
    mpz_class least = largestOffset + 1;
    for (auto point = points_.begin(); point != points_.end() && least >= -largestOffset; ++point)
      least = std::min(least, polynomial.valueAt(*point));
    if (abs(least) > largestOffset || !bounded_.insert(polynomial).second) return;
    const Polynomial bound = polynomial - least;
    if (std::ranges::count_if(points_,
                              [&](const Numbers& point) { return bound.valueAt(point) == 0; }) < 4)
      return;
    const auto isSumOfKnown = [&](const Constraint& one) {
      return one.sign == Constraint::Sign::NotNegative &&
             std::ranges::any_of(result_.constraints, [&](const Constraint& other) {
               return other.sign == Constraint::Sign::NotNegative &&
                      one.polynomial + other.polynomial == bound;
             });
    };
    if (std::ranges::none_of(result_.constraints, isSumOfKnown))
      result_.constraints.push_back({bound, Constraint::Sign::NotNegative});
  }

  void addRemainders() {
    z3::context& context = system_.variables.front().ctx();
    std::set<mpz_class> divisors;
    for (const Edge& edge : system_.edges) {
      forEachPart(edge.terms(), [&](const z3::expr& part) {
        const bool divides = part.is_app() && (part.decl().decl_kind() == Z3_OP_IDIV ||
                                               part.decl().decl_kind() == Z3_OP_MOD);
        if (divides && part.arg(1).is_numeral() && valueOf(part.arg(1)) > 1 &&
            valueOf(part.arg(1)) <= 16)
          divisors.insert(valueOf(part.arg(1)));
      });
    }
    Simulator simulator({system_.variables});
    const auto tryOut = [&](const z3::expr& candidate) {
      const bool isTrue = std::ranges::all_of(
          points_, [&](const Numbers& point) { return simulator.holds(candidate, point); });
      if (isTrue) result_.others.push_back(candidate);
      return isTrue;
    };
    for (const std::uint32_t x : live_) {
      if (equations_.reduced(Polynomial::unknown(x)).degree() == 0) continue;
      const z3::expr& variable = system_.variables[x];
      for (int remainder = 0; !divisors.empty() && remainder < 2; ++remainder)
        tryOut(z3::mod(variable, 2) == remainder);
      for (const mpz_class& divisor : divisors) {
        if (tryOut(scaledFrom(variable, context.int_val(1), numeral(context, divisor)) == 1))
          continue;
        for (const std::uint32_t y : live_) {
          if (equations_.reduced(Polynomial::unknown(x) - Polynomial::unknown(y)).degree() > 0)
            tryOut(scaledFrom(variable, system_.variables[y], numeral(context, divisor)) == 1);
        }
      }
    }
  }

  const TransitionSystem& system_;
  Vocabulary vocabulary_;
  std::vector<std::uint32_t> live_;
  Points points_;
  std::set<Polynomial> bounded_;
  Ideal equations_;
  Candidates result_;
};

}  // namespace

std::vector<Points> sampleStates(Solver& solver, const TransitionSystem& system) {
  return StateSampler(solver, system).run();
}

Candidates candidatesFrom(const Points& points, const TransitionSystem& system, Location location,
                          bool wide) {
  if (points.empty()) return {{{Polynomial(1), Constraint::Sign::Zero}}, {}};
  return CandidateGenerator(points, system, location).run(wide);
}

}  // namespace imp::logic
