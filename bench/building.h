// How long the compiler itself takes: on a small program, and on very large ones.
#pragma once

#include "bench/contest.h"
#include "system/files.h"

namespace imp::bench {

void enterShortBuilds(const TemporaryFolder& scratch, Results& results);
void enterLargeBuilds(const TemporaryFolder& scratch, Results& results);

std::string buildTable(const Results& results);

}  // namespace imp::bench
