#include "logic/algebra/ideal.h"

#include <algorithm>
#include <set>

namespace imp::logic {
namespace {

// These limits keep a completion within a few milliseconds.
constexpr std::size_t mostPairs = 120;
constexpr std::size_t largestBasis = 40;
constexpr std::size_t highestDegree = 7;
constexpr std::size_t mostTerms = 200;

}  // namespace

Polynomial Ideal::reduced(Polynomial polynomial) const {
  for (auto term = polynomial.terms.begin();
       term != polynomial.terms.end() && polynomial.terms.size() <= 10 * mostTerms;) {
    const Monomial monomial = term->first;
    for (const Polynomial& divisor : basis_) {
      const std::optional<Monomial> shift = quotientOf(monomial, divisor.leading());
      if (!shift) continue;
      const mpz_class& lead = divisor.terms.begin()->second;
      const mpz_class common = gcd(lead, term->second);
      const mpz_class factor = -sgn(lead) * term->second / common;
      if (const mpz_class scale = abs(lead) / common; scale != 1) {
        for (auto& [each, coefficient] : polynomial.terms) coefficient *= scale;
      }
      polynomial.addMultiple(divisor, factor, *shift);
      break;
    }
    term = polynomial.terms.upper_bound(monomial);
  }
  return polynomial.primitive();
}

void Ideal::add(const Polynomial& zero) {
  for (std::vector<Polynomial> waiting{zero}; !waiting.empty();) {
    const Polynomial next = reduced(std::move(waiting.back()));
    waiting.pop_back();
    if (next.isZero() || next.terms.size() > 10 * mostTerms) continue;
    std::erase_if(basis_, [&](const Polynomial& each) {
      const bool isReducible = quotientOf(each.leading(), next.leading()).has_value();
      if (isReducible) waiting.push_back(each);
      return isReducible;
    });
    basis_.push_back(next);
  }
}

bool Ideal::complete() {
  std::set<std::pair<Monomial, Monomial>> tried;
  bool hasGrown = false;
  while (tried.size() < mostPairs && basis_.size() < largestBasis) {
    // Selects the untried pair whose leading monomials have the least common multiple of lowest
    // degree.
    const Polynomial* first = nullptr;
    const Polynomial* second = nullptr;
    Monomial multiple(highestDegree + 1);
    for (const Polynomial& one : basis_) {
      for (const Polynomial& other : basis_) {
        if (&one >= &other) continue;
        Monomial joint;
        std::ranges::set_union(one.leading(), other.leading(), std::back_inserter(joint),
                               std::greater());
        const bool areCoprime = joint.size() == one.degree() + other.degree();
        if (areCoprime || joint.size() >= multiple.size() ||
            tried.contains({one.leading(), other.leading()}))
          continue;
        std::tie(first, second, multiple) = std::tuple(&one, &other, joint);
      }
    }
    if (!first) break;
    tried.emplace(first->leading(), second->leading());
    Polynomial difference;
    difference.addMultiple(*first, second->terms.begin()->second,
                           *quotientOf(multiple, first->leading()));
    difference.addMultiple(*second, -first->terms.begin()->second,
                           *quotientOf(multiple, second->leading()));
    difference = reduced(std::move(difference));
    if (difference.isZero() || difference.terms.size() > mostTerms) continue;
    add(difference);
    hasGrown = true;
  }
  return hasGrown;
}

}  // namespace imp::logic
