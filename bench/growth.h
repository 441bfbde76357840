// Benchmarks of how `imp`'s own time and memory grow with the size of the source. Each shape of
// program is generated at one size and at ten times that size, so linear growth shows as a ratio of
// at most 10.
#pragma once

#include "bench/harness.h"
#include "system/files.h"

namespace imp::bench {

void registerGrowth(const TemporaryFolder& scratch, Results& results);
std::string growthTable(const Results& results);

}  // namespace imp::bench
