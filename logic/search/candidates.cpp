#include "logic/search/candidates.h"

#include <algorithm>
#include <set>

namespace imp::logic {
namespace {

// Each false candidate can cost a solver query, so the families of candidates that grow fastest are
// limited.
constexpr std::size_t mostComparisons = 40;
constexpr std::size_t mostConstants = 16;
constexpr std::size_t mostPairedVariables = 12;
constexpr int largestModulus = 10;

bool isComparison(const z3::expr& term) {
  if (!term.is_app() || !term.is_bool() || term.num_args() != 2 || !term.arg(0).is_int()) {
    return false;
  }
  bool isGround = true;
  forEachPart({term}, [&](const z3::expr& part) { isGround = isGround && part.is_app(); });
  return isGround;
}

void addBounds(const z3::expr& left, const z3::expr& right, Terms& candidates) {
  candidates.insert(candidates.end(),
                    {left <= right, left >= right, (left < right), (left > right)});
}

}  // namespace

Vocabulary::Vocabulary(const TransitionSystem& system) {
  std::set<unsigned> own;
  for (const z3::expr& variable : system.variables) own.insert(variable.id());
  const auto isOwn = [&](const z3::expr& term) { return own.contains(term.id()); };
  Terms mentioned;
  for (const Edge& edge : system.edges) {
    mentioned.push_back(edge.guard);
    for (std::size_t index = 0; index < edge.values.size(); ++index) {
      if (z3::eq(edge.values[index], system.variables[index])) continue;
      mentioned.insert(mentioned.end(), {system.variables[index], edge.values[index]});
    }
  }
  forEachPart(mentioned, [&](const z3::expr& part) {
    if (isOwn(part)) variables.push_back(part);
    if (part.is_numeral() && constants.size() < mostConstants) constants.push_back(valueOf(part));
    if (comparisons.size() < mostComparisons && isComparison(part) &&
        std::ranges::all_of(unknownsIn({part}), isOwn)) {
      comparisons.push_back(part);
    }
  });
}

Terms nearComparisons(const Vocabulary& vocabulary) {
  Terms candidates;
  for (const z3::expr& comparison : vocabulary.comparisons) {
    const z3::expr left = comparison.arg(0);
    const z3::expr right = comparison.arg(1);
    addBounds(left, right, candidates);
    candidates.insert(candidates.end(), {left <= right + 1, left >= right - 1, !(left == right)});
  }
  return candidates;
}

Terms boundsAndRemainders(const Vocabulary& vocabulary) {
  std::set<mpz_class> bounds(vocabulary.constants.begin(), vocabulary.constants.end());
  bounds.insert({0, 2});
  Terms candidates;
  for (const z3::expr& x : vocabulary.variables) {
    for (const mpz_class& bound : bounds) {
      addBounds(x, numeral(x.ctx(), bound), candidates);
      const int modulus = abs(bound) <= largestModulus ? std::abs(int(bound.get_si())) : 0;
      for (int remainder = 0; modulus > 1 && remainder < modulus; ++remainder) {
        candidates.push_back(z3::mod(x, modulus) == remainder);
      }
    }
    if (vocabulary.variables.size() > mostPairedVariables) continue;
    for (const z3::expr& y : vocabulary.variables) {
      if (x.id() >= y.id()) continue;
      addBounds(x, y, candidates);
      candidates.insert(candidates.end(), {z3::mod(x + y, 2) == 0, z3::mod(x + y, 2) == 1});
    }
  }
  return candidates;
}

}  // namespace imp::logic
