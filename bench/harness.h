// The benchmark harness. A task, such as running one program, is measured in several variants, such
// as `imp`, `clang` and `gcc`. Each measurement times a whole process and checks its output. It is
// registered with Google Benchmark under the name `task/variant`, so that library's filters and
// output formats apply.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "engine/measure/timing.h"

namespace imp::bench {

using CommandLine = std::vector<std::string>;

// How much is measured. The defaults are those of the full benchmark.
struct Scope {
  int programRuns = 7, buildRuns = 7, kernelRuns = 7;
  bool hasPeers = true;         // The kernels also run on the peers and the reference interpreter.
  bool hasLargeSources = true;  // The compiler is also timed on large generated sources.
};

struct Measurement {
  std::string task, variant;
  std::function<CommandLine()> prepare;  // Called once, and not timed.
  std::string input = {};
  std::function<bool(const std::string&)> isRight = [](const std::string&) { return true; };
  int runs = 7;
};

struct Result {
  Samples seconds;
  double peakMegabytes = 0;
};
using Results = std::map<std::string, std::map<std::string, Result>>;  // By task, then variant.

// Gives null if that variant was not measured.
const Result* resultOf(const Results& results, const std::string& task, const std::string& variant);

// Registers the measurement, which fills in `results` when it runs. A wrong output is an error.
void registerBenchmark(const Measurement& measurement, Results& results);

// Gives the output, or throws if the command fails.
std::string mustRun(const CommandLine& command, const std::string& input = "");

}  // namespace imp::bench
