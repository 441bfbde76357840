// What is worth preparing in front of a word loop, to make its iterations cheaper.
#pragma once

#include <set>

#include "codegen/analysis/analysis.h"

namespace imp::codegen {

// With more variables, some stay in their slots. A few too many cost less as LLVM's spills.
inline constexpr std::size_t mostUnspilt = 24;

// The variables that stay in their slots, by the region's indices: all but the most used. There are
// registers for few, and every way out of the loop would have to carry every other one.
std::vector<bool> leftInSlots(const Region& region);

// Operands of an operation that needs more than 32 bits. A signed one would have to be extended
// each time, if it were kept in half a word.
std::set<Slot> usedAsWords(const Analysis& analysis);

// Divisors that the loop does not change. One division for a reciprocal then serves them all.
std::set<Slot> steadyDivisors(const Step& loop, const Analysis& analysis, const Plan& plan);

// Variables that an innermost loop only adds to, by less than 2^31 in all. Summing in 32 bits
// doubles the lanes of a vector.
std::set<Slot> smallSums(const Step& loop, const Analysis& analysis);

}  // namespace imp::codegen
