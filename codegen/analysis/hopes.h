// A procedure's second word version, for the arguments that it is likely to get. Its callers test
// the guard, where they do not know that it holds.
#pragma once

#include "codegen/analysis/word_procedures.h"

namespace imp::codegen {

void addHopefulVersions(const Plan& plan, WordProcedures& procedures);

}  // namespace imp::codegen
