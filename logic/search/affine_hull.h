// Karr's abstract domain of affine equalities: the linear equations that a growing set of points
// satisfies. For example, after the points (0, 0) and (1, 3), the only equation left is y = 3 x.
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

  // Adding a point outside the hull removes one equation, so the hull can grow only finitely often.
  void add(const std::vector<mpz_class>& point);

  std::vector<Equation> equations;
};

}  // namespace imp::logic
