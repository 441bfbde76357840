// The programs in kernels/: compiled, interpreted, as their twins, and on the peers.
#pragma once

#include "bench/contest.h"
#include "system/files.h"

namespace imp::bench {

void enterKernels(const Scope& scope, const TemporaryFolder& scratch, Results& results);

std::string kernelTable(const Results& results);
std::string kernelChart(const Results& results);

}  // namespace imp::bench
