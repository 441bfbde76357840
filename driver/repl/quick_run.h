// The fast path for a small entry, which runs in the REPL's own process instead of in a child.
//
// A fork costs more than most entries do, and more as the heap grows, because the first write to
// each page faults afterwards. So an entry is first tried in this process, under limits on its
// iterations, its calls and the size of its numbers. The attempt buffers its output and has no
// other effect. If it meets a limit, an error or a read, it is discarded and the entry runs again
// in a child (forked_run.h).
#pragma once

#include "driver/repl/forked_run.h"
#include "lang/options.h"

namespace imp::repl {

struct QuickRun {
  Result result;
  std::string output;  // In whole lines.
};

// Nothing unless the program ends normally within the limits.
std::optional<QuickRun> runQuickly(const Program& program, Settings settings, const State& initial);

}  // namespace imp::repl
