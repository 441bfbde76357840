// Reads the summary that a test has asked `imp fuzz` for with `--format json`.
#pragma once

#include "fuzz/summary.h"
#include "system/process.h"

namespace imp::test {

// If the output is not a summary, the exception quotes the command's standard error.
inline Summary summaryOf(const ChildResult& result) {
  return Summary::fromJson(result.output, result.errors);
}

}  // namespace imp::test
