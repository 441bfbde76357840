// Usage: imp_bench [--chart=FILE.svg] [Google Benchmark's options]
#include <benchmark/benchmark.h>

#include <iostream>

#include "bench/building.h"
#include "bench/growth.h"
#include "bench/kernels.h"

int main(int argc, char** argv) try {
  using namespace imp::bench;
  // The machine's speed drifts, so the two sides of a ratio take turns.
  std::string interleave = "--benchmark_enable_random_interleaving=true";
  std::vector<char*> words{argv[0], interleave.data()};
  std::string chart;
  for (int index = 1; index < argc; ++index) {
    if (const std::string word = argv[index]; word.starts_with("--chart=")) {
      chart = word.substr(word.find('=') + 1);
    } else {
      words.push_back(argv[index]);
    }
  }
  int count = static_cast<int>(words.size());
  benchmark::Initialize(&count, words.data());
  if (benchmark::ReportUnrecognizedArguments(count, words.data())) return 2;

  const imp::TemporaryFolder scratch;
  Results results;
  enterKernels(scratch, results);
  enterBuilds(scratch, results);
  enterGrowth(scratch, results);
  benchmark::ConsoleReporter progress(benchmark::ConsoleReporter::OO_None);
  progress.SetOutputStream(&std::cerr);
  benchmark::RunSpecifiedBenchmarks(&progress);

  std::cout << kernelTable(results) << "\n" << buildTable(results) << "\n" << growthTable(results);
  if (!chart.empty()) imp::replaceFile(chart, kernelChart(results));
  return 0;
} catch (const std::exception& error) {
  std::cerr << "error: " << error.what() << "\n";
  return 1;
}
