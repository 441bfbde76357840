// The polynomial equations that a set of points satisfies.
#pragma once

#include "lang/polynomial.h"

namespace imp::logic {

using Points = std::vector<std::vector<mpz_class>>;

// Those of low degree come first, and none is a multiple of another. It goes up to degree 6, or as
// far as `mostMonomials` and the number of points allow. Each is exact on every point.
std::vector<Polynomial> equationsOf(const Points& points,
                                    const std::vector<std::uint32_t>& coordinates,
                                    std::size_t mostMonomials);

}  // namespace imp::logic
