// Benchmarks of the whole programs in bench/programs: their run time, build time and peak memory,
// relative to their twins in C or C++.
//
// The programs are in three sets, which are summarised separately. The compiler is tuned for those
// in tuned/, and has also been influenced by those in profiled/. Those in untuned/ only check that
// the tuning generalises.
#pragma once

#include "bench/harness.h"
#include "system/files.h"

namespace imp::bench {

void registerPrograms(const Scope& scope, const TemporaryFolder& scratch, Results& results);

std::string programTable(const Results& results);

}  // namespace imp::bench
