#include "bench/contest.h"

#include <benchmark/benchmark.h>
#include <unistd.h>

#include "system/files.h"
#include "system/process.h"

namespace imp::bench {
namespace {

// Output goes to a file in memory, so that no reader of a pipe is part of the time.
ChildResult runChecked(const CommandLine& command, const Entry& entry) {
  const MemoryFile output;
  ChildResult result = runInChild(
      [&] {
        dup2(output.descriptor(), STDOUT_FILENO);
        return execute(command);
      },
      {entry.input});
  if (result.status == 0 && entry.isRight(output.contents())) return result;
  throw std::runtime_error(entry.task + "/" + entry.way + " gave a wrong result. " + result.errors);
}

// GNU time is small, so the process that it starts inherits no peak from this one.
ChildResult runForPeak(CommandLine command, const Entry& entry) {
  command.insert(command.begin(), {"time", "-f", "\n%M"});
  ChildResult result = runChecked(command, entry);
  const std::string& errors = result.errors;
  result.peakKilobytes = std::stoull(errors.substr(errors.rfind('\n', errors.size() - 2)));
  return result;
}

}  // namespace

const Result* resultOf(const Results& results, const std::string& task, const std::string& way) {
  if (!results.contains(task) || !results.at(task).contains(way)) return nullptr;
  return &results.at(task).at(way);
}

void enter(const Entry& entry, Results& results) {
  const auto run = [entry, &results, command = CommandLine()](benchmark::State& state) mutable {
    Result& result = results[entry.task][entry.way];
    if (command.empty()) command = entry.prepare();
    while (state.KeepRunning()) {
      // The first of several runs also gives the peak memory. That adds about a millisecond to a
      // run whose caches are cold anyway, and the median passes over one slow run.
      const bool givesPeak = entry.runs > 1 && result.seconds.values.empty();
      const ChildResult child = givesPeak ? runForPeak(command, entry) : runChecked(command, entry);
      if (givesPeak) result.peakMegabytes = static_cast<double>(child.peakKilobytes) / 1024;
      state.SetIterationTime(result.seconds.values.emplace_back(child.seconds));
    }
  };
  benchmark::RegisterBenchmark((entry.task + "/" + entry.way).c_str(),
                               [shared = std::make_shared<std::function<void(benchmark::State&)>>(
                                    run)](benchmark::State& state) { (*shared)(state); })
      ->UseManualTime()
      ->Iterations(1)
      ->Repetitions(entry.runs)
      ->DisplayAggregatesOnly()
      ->Unit(benchmark::kMillisecond);
}

std::string mustRun(const CommandLine& command, const std::string& input) {
  const ChildResult result = runCommand(command, {input});
  if (result.status != 0) throw std::runtime_error(command.front() + " failed: " + result.errors);
  return result.output;
}

}  // namespace imp::bench
