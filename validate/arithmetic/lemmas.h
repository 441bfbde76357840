// The four lemmas about division that the validator trusts. The compiler replaces a division by
// cheaper instructions, such as a multiplication by a reciprocal, and Z3 cannot prove those
// replacements in reasonable time. Each use of a lemma proves the side conditions given here, and
// tests/validate/lemmas_test.cpp checks each lemma exhaustively at small widths. `w` is the width
// of a machine word, which is 64 in compiled code.
#pragma once

#include <gmpxx.h>

#include <optional>

namespace imp::validate::lemma {

// Floating point: with p bits of precision, 0 <= a < 2^p and b >= 1, the rounded a / b truncates to
// the quotient.
inline mpz_class largestFloatingDividend(unsigned precision) {
  return (mpz_class(1) << precision) - 1;
}

// Multiplier: if this function returns d, then a * m / 2^w = a / d for 0 <= a <= largest.
inline std::optional<mpz_class> divisorOfMultiplier(const mpz_class& m, const mpz_class& largest,
                                                    unsigned w) {
  const mpz_class whole = mpz_class(1) << w;
  if (m <= 0) return std::nullopt;
  const mpz_class d = (whole + m - 1) / m;
  return largest * (m * d - whole) < whole ? std::optional(d) : std::nullopt;
}

// Reciprocal: for b >= 1 and 0 <= a < 2^(w - 1), a * ((2^w - 1) / b) / 2^w is the quotient a / b or
// one less.
inline mpz_class largestReciprocalDividend(unsigned w) { return (mpz_class(1) << (w - 1)) - 1; }

// Long division: for b >= 1, and naturals h and l, (h * 2^w + l) / b is h / b * 2^w + (h % b * 2^w
// + l) / b, and the two remainders are the same. It has no side condition of its own.

}  // namespace imp::validate::lemma
