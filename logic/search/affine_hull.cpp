#include "logic/search/affine_hull.h"

#include <algorithm>
#include <numeric>

namespace imp::logic {

AffineHull::AffineHull(std::size_t dimensions)
    : equations(dimensions + 1, Equation(dimensions + 1)) {
  for (std::size_t index = 0; index <= dimensions; ++index) equations[index][index] = 1;
}

void AffineHull::add(const std::vector<mpz_class>& point) {
  const auto errorOf = [&](const Equation& equation) {
    return std::inner_product(point.begin(), point.end(), equation.begin() + 1, equation.front());
  };
  const auto broken =
      std::ranges::find_if(equations, [&](const Equation& each) { return errorOf(each) != 0; });
  if (broken == equations.end()) return;
  const Equation pivot = std::move(*broken);
  const mpz_class pivotError = errorOf(pivot);
  equations.erase(broken);
  for (Equation& equation : equations) {
    const mpz_class error = errorOf(equation);
    mpz_class divisor = 0;
    for (std::size_t index = 0; index < equation.size(); ++index) {
      equation[index] = equation[index] * pivotError - pivot[index] * error;
      divisor = gcd(divisor, equation[index]);
    }
    for (mpz_class& coefficient : equation) coefficient /= divisor;
  }
}

}  // namespace imp::logic
