// The linear equations that a growing set of points satisfies (Karr's domain).
#pragma once

#include <gmpxx.h>

#include <vector>

namespace imp::logic {

class AffineHull {
 public:
  // The constant and then a coefficient for each coordinate; the sum is zero at every point.
  using Equation = std::vector<mpz_class>;

  // The hull of no points, whose first equation is 1 = 0.
  explicit AffineHull(std::size_t dimensions);

  // A point outside the hull takes one equation away, so the hull can grow only so often.
  void add(const std::vector<mpz_class>& point);

  std::vector<Equation> equations;
};

}  // namespace imp::logic
