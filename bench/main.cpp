// Usage: imp_bench [--short | --tiers] [--chart=FILE.svg] [Google Benchmark's options]
//
// `--short` compares imp with the twins only, and takes fewer runs. `--tiers` compares every engine
// with CPython, Lua and C, and does nothing else. `--benchmark_filter` chooses
// rows by names such as `tuned/life/imp`, `tuned/life/clang build` and `collatz/gcc`.
#include <benchmark/benchmark.h>

#include <iostream>

#include "bench/building.h"
#include "bench/growth.h"
#include "bench/kernels.h"
#include "bench/programs.h"
#include "bench/tiers.h"

int main(int argc, char** argv) try {
  using namespace imp::bench;
  // The machine's speed drifts, so the two sides of a ratio take turns.
  std::string interleave = "--benchmark_enable_random_interleaving=true";
  std::vector<char*> words{argv[0], interleave.data()};
  std::string chart;
  Scope scope;
  bool isOfTiers = false;
  for (int index = 1; index < argc; ++index) {
    if (const std::string word = argv[index]; word.starts_with("--chart=")) {
      chart = word.substr(word.find('=') + 1);
    } else if (word == "--tiers") {
      isOfTiers = true;
    } else if (word == "--short") {
      scope = {.programRuns = 5,
               .buildRuns = 3,
               .kernelRuns = 3,
               .hasPeers = false,
               .hasLargeSources = false};
    } else {
      words.push_back(argv[index]);
    }
  }
  int count = static_cast<int>(words.size());
  benchmark::Initialize(&count, words.data());
  if (benchmark::ReportUnrecognizedArguments(count, words.data())) return 2;

  const imp::TemporaryFolder scratch;
  Results results;
  const auto measure = [] {
    benchmark::ConsoleReporter progress(benchmark::ConsoleReporter::OO_None);
    progress.SetOutputStream(&std::cerr);
    benchmark::RunSpecifiedBenchmarks(&progress);
  };
  if (isOfTiers) {
    registerTiers(scratch, results);
    measure();
    std::cout << tierTable(results);
    if (!chart.empty()) imp::replaceFile(chart, tierChart(results));
    return 0;
  }
  registerPrograms(scope, scratch, results);
  registerKernels(scope, scratch, results);
  registerShortBuilds(scratch, results);
  if (scope.hasLargeSources) {
    registerLargeBuilds(scratch, results);
    registerGrowth(scratch, results);
  }
  measure();

  std::cout << programTable(results) << "\n" << kernelTable(results) << "\n" << buildTable(results);
  if (scope.hasLargeSources) std::cout << "\n" << growthTable(results);
  if (!chart.empty()) imp::replaceFile(chart, kernelChart(results));
  return 0;
} catch (const std::exception& error) {
  std::cerr << "error: " << error.what() << "\n";
  return 1;
}
