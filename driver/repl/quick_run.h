// Running a small entry in this process.
//
// To fork costs more than most entries do, and more as the heap grows: afterwards the first write
// to each page faults. So an entry is first tried here, under limits that keep it short and small.
// The attempt has no effect, so one that meets a limit, an error or input can be made again apart.
#pragma once

#include "driver/repl/apart.h"
#include "lang/options.h"

namespace imp::repl {

struct QuickRun {
  Result result;
  std::string output;  // In whole lines.
};

// Nothing unless the program ends normally within the limits.
std::optional<QuickRun> runQuickly(const Program& program, Settings settings, const State& initial);

}  // namespace imp::repl
