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
double peakMegabytesOf(CommandLine command, const Entry& entry) {
  command.insert(command.begin(), {"time", "-f", "\n%M"});
  const std::string errors = runChecked(command, entry).errors;
  return std::stod(errors.substr(errors.rfind('\n', errors.size() - 2))) / 1024;
}

}  // namespace

void enter(const Entry& entry, Results& results) {
  const auto run = [entry, &results, command = CommandLine()](benchmark::State& state) mutable {
    Result& result = results[entry.task][entry.way];
    if (command.empty()) {
      command = entry.prepare();
      // This first run also checks the result and warms the caches. Slow ways do without.
      if (entry.runs > 1) result.peakMegabytes = peakMegabytesOf(command, entry);
    }
    while (state.KeepRunning()) {
      state.SetIterationTime(
          result.seconds.values.emplace_back(runChecked(command, entry).seconds));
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
