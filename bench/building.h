// Benchmarks of compile time: how long `imp` takes on a small program and on very large generated
// ones, with clang as the baseline.
#pragma once

#include "bench/harness.h"
#include "system/files.h"

namespace imp::bench {

void registerShortBuilds(const TemporaryFolder& scratch, Results& results);
void registerLargeBuilds(const TemporaryFolder& scratch, Results& results);

std::string buildTable(const Results& results);

}  // namespace imp::bench
