// `imp bench` times each engine on one program and one input, and checks that they all give the
// same result. This file only reads the options. The timing and the report are in engine/measure.
#include <unistd.h>

#include <cstdio>

#include "driver/commands/commands.h"
#include "driver/shared/subjects.h"
#include "engine/measure/report.h"
#include "frontend/translation.h"
#include "system/files.h"

namespace imp {
namespace {

// The source may have come from a pipe, so it is handed on as a file in memory.
std::vector<std::string> runArgumentsFor(const Arguments& arguments, const LoadedFile& loaded,
                                         const MemoryFile& source) {
  std::vector<std::string> words{source.path()};
  for (const Option& option : levelOption() + stateOptions() + meaningOptions() + limitOptions()) {
    if (!arguments.has(option.name)) continue;
    words.push_back(option.name);
    if (!option.isFlag()) words.push_back(arguments.text(option.name));
  }
  words.insert(words.end(), arguments.operands.begin() + (loaded.source.text ? 0 : 1),
               arguments.operands.end());
  return words;
}

ExitStatus bench(const Arguments& arguments) {
  const LoadedFile loaded = load(arguments);
  const std::set<std::string> chosen = enginesOf(arguments);
  const MemoryFile source(loaded.text.dialect ? formatInCore(loaded.program) : loaded.text.bytes);
  const Workload workload{{loaded.program, loaded.settings, levelOf(arguments)},
                          loaded.initial,
                          inputFor(loaded),
                          static_cast<unsigned>(arguments.number("--runs", 1, 10'000).value_or(5)),
                          arguments.seconds("--timeout").value_or(5),
                          runArgumentsFor(arguments, loaded, source)};
  BenchReport report{loaded.program.sourceName, workload.timeoutSeconds, {}};
  for (const Engine& engine : engines()) {
    if (!chosen.contains(engine.name)) continue;
    if (isatty(STDERR_FILENO)) std::fprintf(stderr, "Timing %-16s\r", engine.name.c_str());
    report.timings.push_back(timeEngine(engine, workload));
  }
  const std::string format = arguments.text("--format");
  writeStandardOutput(format == "json"  ? report.toJson()
                      : format == "svg" ? report.toSvg()
                                        : report.toText());
  if (!report.baseline()) return ExitStatus::Limit;
  return report.allAgree() ? ExitStatus::Success : ExitStatus::Rejected;
}

}  // namespace

Subcommand benchSubcommand() {
  return {"bench",
          "FILE [NAME=INT...]",
          "Time the engines on one program",
          "imp bench -e 'while i < n do { s := s + i * i % 7; i := i + 1 }' n=100000",
          Options{{"--format", "", "Of the report", {"text", "json", "svg"}},
                  {"--runs", "N", "How often to run each engine (default 5)"},
                  {"--timeout", "SECONDS", "Cut an engine off after this long (default 5)"}} +
              enginesOption() + levelOption() + stateOptions() + programOptions(),
          bench};
}

}  // namespace imp
