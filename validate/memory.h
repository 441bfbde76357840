// The slots, as the runtime's contracts see them.
#pragma once

#include "validate/bits.h"

namespace imp::validate {

// It holds `exact` if it is tagged as big, or if no word has been stored over it.
struct SlotState {
  z3::expr isBig;
  Integer exact;
  z3::expr isUndefined;
  std::optional<Bits> word = {};
  // Of an array, whose word is its length, and which is tagged once an element is big.
  std::optional<z3::expr> elements = {};
  unsigned moves = 0;  // How often they may have moved since the start of the piece.

  static SlotState ofArray(const Integer& length, const z3::expr& contents,
                           const z3::expr& areValues, unsigned moves, Integers& z) {
    return {areValues, length, z.truth(false), Bits{length, 64, z.truth(false)}, contents, moves};
  }

  static SlotState holding(const Integer& value, Integers& z) {
    return {negated(z.within(value, Bounds::ofSigned(64))), value, z.truth(false)};
  }

  // The integer that the runtime would read, and whether there is none.
  std::pair<Integer, z3::expr> contents(BitOperations& bits, Integers& z) const {
    if (!word) return {exact, isUndefined};
    return {z.select(isBig, exact, bits.asSigned(*word)),
            choose(isBig, isUndefined, word->isPoison)};
  }
};

}  // namespace imp::validate
