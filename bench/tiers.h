// The benchmark `--tiers`, which compares every engine with CPython, Lua and C on the twelve tuned
// programs. It uses smaller inputs than the programs' usual ones, so that the slowest interpreter
// takes only seconds.
#pragma once

#include "bench/harness.h"
#include "system/files.h"

namespace imp::bench {

void registerTiers(const TemporaryFolder& scratch, Results& results);

std::string tierTable(const Results& results);
std::string tierChart(const Results& results);

}  // namespace imp::bench
