// The symbolic state of one slot (a `runtime::Value`) in the IR. The runtime writes a whole integer
// to a slot at once, but compiled code stores the word and the tag separately. The state therefore
// keeps the last whole integer, the tag, and any word that has been stored since.
#pragma once

#include "validate/bits.h"

namespace imp::validate {

// The slot holds `exact` if it is tagged as big or no word has been stored over it, and otherwise
// it holds `word`.
struct SlotState {
  z3::expr isBig;
  Integer exact;
  z3::expr isUndefined;
  std::optional<Bits> word = {};
  // The contents, if the slot is an array. Its word is then its length, and `isBig` means that it
  // is no longer packed.
  std::optional<z3::expr> elements = {};
  unsigned moves = 0;  // How often the elements may have been reallocated in this segment.

  static SlotState ofArray(const Integer& length, const z3::expr& contents,
                           const z3::expr& areValues, unsigned moves, Integers& z) {
    return {areValues, length, z.truth(false), Bits{length, 64, z.truth(false)}, contents, moves};
  }

  static SlotState holding(const Integer& value, Integers& z) {
    return {negated(z.within(value, Bounds::ofSigned(64))), value, z.truth(false)};
  }

  // The integer that the runtime would read, and the condition under which it is undefined.
  std::pair<Integer, z3::expr> contents(BitOperations& bits, Integers& z) const {
    if (!word) return {exact, isUndefined};
    return {z.select(isBig, exact, bits.asSigned(*word)),
            choose(isBig, isUndefined, word->isPoison)};
  }
};

}  // namespace imp::validate
