// How time and memory grow with the size of a source. Each shape is tried at one size and at ten
// times that size, so linear growth shows as a ratio of at most 10.
#pragma once

#include "bench/contest.h"
#include "system/files.h"

namespace imp::bench {

void enterGrowth(const TemporaryFolder& scratch, Results& results);
std::string growthTable(const Results& results);

}  // namespace imp::bench
