// Functions that Z3 knows only by name. Each use in a formula gets its definition spelt out, a few
// levels deep.
#pragma once

#include <optional>

#include "logic/smt/terms.h"

namespace imp::logic {

// `fact` is true of the parameters, and mentions the function of them.
struct Definition {
  z3::expr use;
  z3::expr fact;
};

// For an exponent that is not negative.
z3::expr powerOf(const z3::expr& base, const z3::expr& exponent);
bool isPower(const z3::expr& term);

// 1 if value = start * factor ^ k for some k >= 0, and otherwise 0. The factor is a numeral
// above 1.
z3::expr scaledFrom(const z3::expr& value, const z3::expr& start, const z3::expr& factor);
bool isScaledFrom(const z3::expr& term);

z3::expr callOf(z3::context& context, std::uint32_t procedure, const Terms& arguments);
std::optional<std::uint32_t> procedureCalledBy(const z3::expr& term);

// The formula, and what the definitions and the two functions above say of the uses in it.
z3::expr withDefinitions(const z3::expr& formula, const std::vector<Definition>& definitions);

}  // namespace imp::logic
