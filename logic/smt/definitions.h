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
// Whether `scaledFrom` is 1 for these numbers.
bool isScaled(mpz_class value, const mpz_class& start, const mpz_class& factor);

z3::expr callOf(z3::context& context, std::uint32_t procedure, const Terms& arguments);
std::optional<std::uint32_t> procedureCalledBy(const z3::expr& term);

// What is said of each power b ^ e, besides that b ^ 0 = 1.
struct PowerLaws {
  unsigned recurrenceDepth = 1;  // How often to apply b ^ e = b * b ^ (e - 1).
  bool halving = true;           // b ^ e by (b * b) ^ (e / 2).
  bool sign = true;              // It is positive if b is.
  bool smallExponents = true;    // b ^ 1 and b ^ 2.
};

// The formula, and what the definitions and the two functions above say of the uses in it.
z3::expr withDefinitions(const z3::expr& formula, const std::vector<Definition>& definitions,
                         const PowerLaws& laws = {});

// Every law multiplies the cases to consider, and most proofs need only one. This is the formula
// with a few of them, if it has a power and algebra shows that it then has no model.
std::optional<z3::expr> withSufficientLaws(const z3::expr& formula,
                                           const std::vector<Definition>& definitions);

}  // namespace imp::logic
