// Benchmarks of the kernels, the small programs in bench/kernels. Each kernel is compiled by `imp`
// and compared with its twin in C or C++. The full benchmark also runs it on the peers, which are
// other systems with unbounded integers (PyPy, Chez Scheme and SBCL), and runs some kernels on the
// reference interpreter.
#pragma once

#include "bench/harness.h"
#include "system/files.h"

namespace imp::bench {

void registerKernels(const Scope& scope, const TemporaryFolder& scratch, Results& results);

std::string kernelTable(const Results& results);
std::string kernelChart(const Results& results);

}  // namespace imp::bench
