// Tells the user why a program stopped, on any engine. The output is flushed first, so that the
// error message appears after it. The messages themselves are in lang/stop_report.h.
#include "runtime/console.h"

namespace imp::runtime {

int report(StopReport report) {
  flushOutput();
  report.inputError = inputError();
  return exitCode(writeReport(report, stderr));
}

}  // namespace imp::runtime
