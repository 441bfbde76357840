// Measures the compile time, run time and peak memory of one engine on one program. Each run
// compiles the program again in a new child process, so that it finds nothing cached and costs what
// a user's run would.
#pragma once

#include <vector>

#include "engine/engine.h"

namespace imp {

struct Samples {
  std::vector<double> values;

  // There is at least one value.
  double median() const;
  double least() const;
  double most() const;
};

struct Timing {
  std::string engine;
  Samples compiling, running;  // In seconds. Empty if it was cut off.
  std::uint64_t peakKilobytes = 0;
  int status = 0;
  std::string output, errors;
  bool isRepeatable = true;  // Every run gave the same.

  bool isCutOff() const { return running.values.empty(); }
  bool hasResultOf(const Timing& other) const {
    return status == other.status && output == other.output && errors == other.errors;
  }
};

struct Workload {
  Job job;
  State initial;
  std::string input;
  unsigned runs;
  double timeoutSeconds;  // For one run. No more are started once they have taken this together.
  std::vector<std::string> runArguments;  // The arguments of an `imp run` that does the same.
};

Timing timeEngine(const Engine& engine, const Workload& workload);

}  // namespace imp
