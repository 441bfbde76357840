// What the two long-running commands, `imp fuzz` and `imp grade`, have in common: the --jobs
// option, and a line on standard error that shows their progress.
#pragma once

#include "driver/command_line/subcommand.h"
#include "system/stopwatch.h"

namespace imp {

Option jobsOption();
unsigned jobsOf(const Arguments& arguments);

// On standard error: one line that is rewritten on a terminal, and elsewhere a line now and then.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  // `textAfter` is given the seconds since the start, if a line is due.
  void show(const std::function<std::string(double)>& textAfter);

 private:
  bool isTerminal_;
  Stopwatch sinceStart_, sinceShown_;
};

// Such as `, 0:01:30 left`.
std::string timeLeftText(double seconds);

}  // namespace imp
