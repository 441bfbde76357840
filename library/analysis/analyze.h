// The implementation of `imp analyze` and `api::analyze`. It checks the options, builds the
// program's flow graph, and runs the data-flow analysis or abstract interpretation that --analysis
// names. The analyses themselves are in analysis/.
#pragma once

#include "library/analysis/report.h"
#include "library/tasks/loading.h"

namespace imp {

Options analyzeOptions();

AnalysisReport analyze(const Loaded& loaded, const Arguments& arguments);

// In the format of --format.
std::string textOf(const AnalysisReport& report, const Arguments& arguments);

}  // namespace imp
