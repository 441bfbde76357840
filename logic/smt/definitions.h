// Axioms for the functions that Z3 treats as uninterpreted: powers, scalings, and the procedures
// that specifications call. The axioms are not given to Z3 as quantified formulas. Instead they are
// instantiated at each use, a few levels deep. For example, a formula that mentions b ^ e gains
//
//   e > 0  ==>  b ^ e = b * b ^ (e - 1)
//
// So "unsatisfiable" can be trusted, but a model may give such a function a wrong value.
#pragma once

#include <optional>

#include "logic/smt/terms.h"

namespace imp::logic {

// An axiom. `use` is the function applied to its parameters, and `fact` holds for all their values.
struct Definition {
  z3::expr use;
  z3::expr fact;
};

// The uninterpreted term for base ^ exponent. It is meaningful only if the exponent is not
// negative.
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

// Selects the laws that are instantiated for each power b ^ e. The law b ^ 0 = 1 is always
// included.
struct PowerLaws {
  unsigned recurrenceDepth = 1;  // How often to apply b ^ e = b * b ^ (e - 1).
  bool halving = true;           // Express b ^ e in terms of (b * b) ^ (e / 2).
  bool sign = true;              // b ^ e > 0 if b > 0 and e >= 0.
  bool smallExponents = true;    // b ^ 1 = b, and b ^ 2 = b * b.
};

// The formula conjoined with the instances, for each use in it, of `definitions` and of the laws of
// powers and scalings.
z3::expr withDefinitions(const z3::expr& formula, const std::vector<Definition>& definitions,
                         const PowerLaws& laws = {});

// Each law of powers multiplies the cases to consider, and most proofs need only one law. If the
// formula has a power, and a few of the laws let algebra prove it unsatisfiable, this returns the
// formula with those laws.
std::optional<z3::expr> withSufficientLaws(const z3::expr& formula,
                                           const std::vector<Definition>& definitions);

}  // namespace imp::logic
