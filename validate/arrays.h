// The symbolic model of arrays, which the source and the IR share. An array is two variables: its
// length, under the array's own slot number, and its contents, a term of Z3's theory of arrays,
// under the number `contentsOf(slot)`. So `A[i] := v` is modelled as an assignment of
// `store(contents, i, v)` to the contents.
#pragma once

#include "validate/hints/hints.h"
#include "validate/trace.h"

namespace imp::validate {

using hints::Slot;

constexpr Slot contentsOf(Slot array) { return array | (Slot{1} << 31); }
constexpr bool isContents(Slot slot) { return contentsOf(slot) == slot; }

inline Bounds lengths() { return {0, runtime::longestArray}; }

// `addressOfArray` gives an array's address as an uninterpreted word. `arrayAt` is its inverse, and
// returns nothing if the term is not such an address.
Integer addressOfArray(Slot array, Integers& z);
std::optional<Slot> arrayAt(const Integer& address);

z3::expr anyContents(Integers& z);
z3::expr zeros(Integers& z);

// Reads an element. An element that has not been stored since the start of the segment is assumed
// to be within the number limit, and, if the contents `arePacked`, within `packing`. Where contents
// are held in an `Integer`, its bounds are those of the packing if they were packed at the start.
Integer elementOf(const z3::expr& contents, const Integer& index, const Bounds& packing,
                  const z3::expr& arePacked, const Trace& trace, Integers& z);

}  // namespace imp::validate
