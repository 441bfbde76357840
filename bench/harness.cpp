#include "bench/harness.h"

#include <benchmark/benchmark.h>
#include <unistd.h>

#include "system/files.h"
#include "system/process.h"

namespace imp::bench {
namespace {

// Output goes to a file in memory, so that no reader of a pipe is part of the time.
ChildResult runChecked(const CommandLine& command, const Measurement& measurement) {
  const MemoryFile output;
  ChildResult result = runInChild(
      [&] {
        dup2(output.descriptor(), STDOUT_FILENO);
        return execute(command);
      },
      {measurement.input});
  if (result.status == 0 && measurement.isRight(output.contents())) return result;
  throw std::runtime_error(measurement.task + "/" + measurement.variant + " gave a wrong result. " +
                           result.errors);
}

// GNU time is small, so the process that it starts inherits no peak from this one.
ChildResult runForPeak(CommandLine command, const Measurement& measurement) {
  command.insert(command.begin(), {"time", "-f", "\n%M"});
  ChildResult result = runChecked(command, measurement);
  const std::string& errors = result.errors;
  result.peakKilobytes = std::stoull(errors.substr(errors.rfind('\n', errors.size() - 2)));
  return result;
}

}  // namespace

const Result* resultOf(const Results& results, const std::string& task,
                       const std::string& variant) {
  if (!results.contains(task) || !results.at(task).contains(variant)) return nullptr;
  return &results.at(task).at(variant);
}

void registerBenchmark(const Measurement& measurement, Results& results) {
  const auto run = [measurement, &results,
                    command = CommandLine()](benchmark::State& state) mutable {
    Result& result = results[measurement.task][measurement.variant];
    if (command.empty()) command = measurement.prepare();
    while (state.KeepRunning()) {
      // The first of several runs also gives the peak memory. That adds about a millisecond to a
      // run whose caches are cold anyway, and the median passes over one slow run.
      const bool givesPeak = measurement.runs > 1 && result.seconds.values.empty();
      const ChildResult child =
          givesPeak ? runForPeak(command, measurement) : runChecked(command, measurement);
      if (givesPeak) result.peakMegabytes = static_cast<double>(child.peakKilobytes) / 1024;
      state.SetIterationTime(result.seconds.values.emplace_back(child.seconds));
    }
  };
  benchmark::RegisterBenchmark((measurement.task + "/" + measurement.variant).c_str(),
                               [shared = std::make_shared<std::function<void(benchmark::State&)>>(
                                    run)](benchmark::State& state) { (*shared)(state); })
      ->UseManualTime()
      ->Iterations(1)
      ->Repetitions(measurement.runs)
      ->DisplayAggregatesOnly()
      ->Unit(benchmark::kMillisecond);
}

std::string mustRun(const CommandLine& command, const std::string& input) {
  const ChildResult result = runCommand(command, {input});
  if (result.status != 0) throw std::runtime_error(command.front() + " failed: " + result.errors);
  return result.output;
}

}  // namespace imp::bench
