// An array is two variables: its length, which has its slot, and its contents.
#pragma once

#include "hints/hints.h"
#include "validate/history.h"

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

// Every element of the contents at the start of the piece is taken to be within the number limit
// and the range; and, if `areWords`, within a word.
Integer elementOf(const z3::expr& contents, const Integer& index, const Bounds& range,
                  const z3::expr& areWords, const History& history, Integers& z);

}  // namespace imp::validate
