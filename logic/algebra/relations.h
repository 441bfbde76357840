// Finds the polynomial equations that a set of points satisfies. For example, enough of the points
// (i, s) = (0, 0), (1, 1), (2, 3), (3, 6), … give 2 s - i^2 - i = 0. The points are states sampled
// at a loop's head, and the equations become candidate invariants.
#pragma once

#include "lang/polynomial.h"

namespace imp::logic {

using Points = std::vector<std::vector<mpz_class>>;

// Equations of low degree come first, and none is a multiple of another. The search goes up to
// degree 6, or as far as `mostMonomials` and the number of points allow. Each equation holds
// exactly at every point.
std::vector<Polynomial> equationsOf(const Points& points,
                                    const std::vector<std::uint32_t>& coordinates,
                                    std::size_t mostMonomials);

}  // namespace imp::logic
