// An array is two variables: its length, which has its slot, and its contents.
#pragma once

#include "validate/hints/hints.h"
#include "validate/trace.h"

namespace imp::validate {

using hints::Slot;

constexpr Slot contentsOf(Slot array) { return array | (Slot{1} << 31); }
constexpr bool isContents(Slot slot) { return contentsOf(slot) == slot; }

inline Bounds lengths() { return {0, runtime::longestArray}; }

// Where the array is, as an unknown word; and the array that such a word stands for.
Integer addressOfArray(Slot array, Integers& z);
std::optional<Slot> arrayAt(const Integer& address);

z3::expr anyContents(Integers& z);
z3::expr zeros(Integers& z);

// Every element of the contents at the start of the piece is taken to be within the number limit;
// and, if they `arePacked`, within the packing. As an `Integer`, contents that were packed at the
// start have the bounds of the packing.
Integer elementOf(const z3::expr& contents, const Integer& index, const Bounds& packing,
                  const z3::expr& arePacked, const Trace& trace, Integers& z);

}  // namespace imp::validate
