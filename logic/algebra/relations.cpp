// This is the Buchberger-Möller algorithm. It takes the monomials in increasing order, and
// evaluates each at all the points. If that vector of values is a linear combination of the vectors
// of smaller monomials, the combination is an equation. Otherwise the vector joins the basis.
// Gaussian elimination is done modulo a prime, rational reconstruction recovers the coefficients,
// and each equation is then checked over the integers.
#include "logic/algebra/relations.h"

#include <algorithm>
#include <set>
#include <utility>

#include "lang/program.h"

namespace imp::logic {
namespace {

using Residue = std::uint64_t;
using Residues = std::vector<Residue>;
constexpr Residue prime = (Residue{1} << 61) - 1;
constexpr std::size_t highestEquationDegree = 6;
// An equation is accepted only if it holds at this many more points than it takes to determine it.
constexpr std::size_t sparePoints = 8;
// An equation with larger coefficients is probably an accident of the sample.
constexpr std::int64_t largestFraction = 1 << 14;

Residue multiplyAdd(Residue left, Residue right, Residue addend) {
  const auto whole = (static_cast<unsigned __int128>(left) * right) + addend;
  const Residue sum = static_cast<Residue>(whole & prime) + static_cast<Residue>(whole >> 61);
  return sum >= prime ? sum - prime : sum;
}

Residue residueOf(const mpz_class& integer) {
  static const mpz_class modulus = integerOf(prime);
  mpz_class remainder;
  mpz_fdiv_r(remainder.get_mpz_t(), integer.get_mpz_t(), modulus.get_mpz_t());
  Residue residue = 0;
  mpz_export(&residue, nullptr, 1, sizeof residue, 0, 0, remainder.get_mpz_t());
  return residue;
}

Residue inverseOf(Residue value) {
  mpz_class inverse;
  mpz_invert(inverse.get_mpz_t(), integerOf(value).get_mpz_t(), integerOf(prime).get_mpz_t());
  return residueOf(inverse);
}

std::optional<mpq_class> fractionOf(Residue value) {
  std::pair<std::int64_t, std::int64_t> before{static_cast<std::int64_t>(prime), 0};
  std::pair<std::int64_t, std::int64_t> now{static_cast<std::int64_t>(value), 1};
  while (now.first > largestFraction * largestFraction) {
    const std::int64_t quotient = before.first / now.first;
    before = std::exchange(
        now, {before.first - (quotient * now.first), before.second - (quotient * now.second)});
  }
  if (std::abs(now.second) > largestFraction) return std::nullopt;
  return mpq_class(static_cast<int>(now.first)) / static_cast<int>(now.second);
}

class RelationFinder {
 public:
  RelationFinder(const Points& points, std::size_t mostMonomials)
      : points_(points),
        count_(std::min(points.size(), mostMonomials + (8 * sparePoints))),
        mostMonomials_(mostMonomials) {}

  std::vector<Polynomial> run(const std::vector<std::uint32_t>& coordinates) {
    std::map<std::uint32_t, Residues> columns;
    for (const std::uint32_t x : coordinates) {
      for (std::size_t index = 0; index < count_; ++index)
        columns[x].push_back(residueOf(points_[index * points_.size() / count_][x]));
    }
    std::set<Monomial> level{{}};
    for (std::size_t degree = 0; degree <= highestEquationDegree; ++degree) {
      std::set<Monomial> next;
      for (const Monomial& monomial : level) {
        if (std::ranges::any_of(leading_, [&](const Monomial& each) {
              return quotientOf(monomial, each).has_value();
            }))
          continue;
        if (degree > 1 && (rows_.size() >= mostMonomials_ || rows_.size() + sparePoints >= count_))
          return equations_;
        Residues values(count_, 1);
        for (const std::uint32_t x : monomial) {
          for (std::size_t index = 0; index < count_; ++index)
            values[index] = multiplyAdd(values[index], columns[x][index], 0);
        }
        if (!joins(monomial, std::move(values))) continue;
        for (const std::uint32_t x : coordinates) next.insert(productOf(monomial, {x}));
      }
      level = std::move(next);
    }
    return equations_;
  }

 private:
  // A row in echelon form. Its entries are the values at the points, followed by the coefficients
  // that express those values as a combination of the monomials so far.
  struct Row {
    Residues entries;
    std::size_t pivot;
  };

  bool joins(const Monomial& monomial, Residues entries) {
    entries.resize(count_ + rows_.size());
    entries.push_back(1);
    for (const Row& row : rows_) {
      const Residue factor = prime - entries[row.pivot];
      for (std::size_t index = row.pivot; factor != prime && index < row.entries.size(); ++index)
        entries[index] = multiplyAdd(row.entries[index], factor, entries[index]);
    }
    const auto pivot = static_cast<std::size_t>(
        std::ranges::find_if(entries, [](Residue each) { return each != 0; }) - entries.begin());
    monomials_.push_back(monomial);
    if (pivot >= count_) {
      noteEquation(entries);
      leading_.push_back(monomial);
      monomials_.pop_back();
      return false;
    }
    const Residue inverse = inverseOf(entries[pivot]);
    for (Residue& each : entries) each = multiplyAdd(each, inverse, 0);
    rows_.push_back({std::move(entries), pivot});
    return true;
  }

  void noteEquation(const Residues& entries) {
    std::vector<mpq_class> fractions;
    mpz_class denominator = 1;
    for (std::size_t index = count_; index < entries.size(); ++index) {
      const std::optional<mpq_class> fraction = fractionOf(entries[index]);
      if (!fraction) return;
      denominator = lcm(denominator, fractions.emplace_back(*fraction).get_den());
    }
    Polynomial equation;
    for (std::size_t index = 0; index < fractions.size(); ++index)
      equation.add(monomials_[index], mpz_class(fractions[index] * denominator));
    if (std::ranges::all_of(points_,
                            [&](const auto& point) { return equation.valueAt(point) == 0; }))
      equations_.push_back(equation);
  }

  const Points& points_;
  std::size_t count_;
  std::size_t mostMonomials_;
  std::vector<Row> rows_;
  std::vector<Monomial> monomials_;  // One for each row.
  std::vector<Monomial> leading_;
  std::vector<Polynomial> equations_;
};

}  // namespace

std::vector<Polynomial> equationsOf(const Points& points,
                                    const std::vector<std::uint32_t>& coordinates,
                                    std::size_t mostMonomials) {
  return RelationFinder(points, mostMonomials).run(coordinates);
}

}  // namespace imp::logic
