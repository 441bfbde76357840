#include "fuzz/observation.h"

#include <llvm/ADT/StringExtras.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <deque>
#include <sstream>

#include "engine/tuning_flags.h"
#include "frontend/text/characters.h"
#include "fuzz/foreign/results.h"
#include "fuzz/generation/example.h"
#include "lang/variables.h"
#include "system/files.h"
#include "system/process.h"

namespace imp {
namespace {

// A miscompiled loop may print without end.
constexpr std::size_t outputLimit = std::size_t{1} << 30;

Observation fromChild(ChildResult child) {
  return {.status = child.status,
          .timedOut = child.timedOut,
          .output = std::move(child.output),
          .errors = std::move(child.errors),
          .seconds = child.seconds};
}

std::string resultsIn(const Observation& observation, const dialect::Testing& testing,
                      const Experiment& experiment) {
  if (experiment.settings.showState == ShowState::Never)
    return printedValuesIn(observation.output, testing.printed);
  Words names;
  for (const Variable x : stateVariables(experiment.program))
    names.push_back(experiment.program.names[x]);
  return finalStateIn(observation.output, names, testing.state);
}

std::vector<Observation> observeForeign(const FuzzTarget& target, const Experiment& experiment) {
  const TemporaryFolder folder;
  replaceFile(folder / "program.imp", experiment.source);
  std::vector<Observation> observations;
  for (const std::string& input : experiment.inputs) {
    observations.push_back(
        fromChild(runCommand(commandOn(target.command, folder / "program.imp"),
                             {input, experiment.timeoutSeconds, outputLimit / 16})));
    observations.back().errors = withoutFolder(observations.back().errors, folder.path());
    if (const dialect::Dialect* dialect = target.implementation.dialect();
        dialect && !observations.back().timedOut)
      observations.back().results = resultsIn(observations.back(), dialect->testing, experiment);
    if (observations.back().timedOut) break;
  }
  return observations;
}

// Files in memory that stand in for the standard streams of one run.
struct Streams {
  explicit Streams(const std::string& text) : input(text) {}
  MemoryFile input, output, errors;
};

// Compiles the program once, and runs it on each input. Writes `status returnedToWords exitsTaken`
// for each run as a line of `verdicts`.
int runAll(const FuzzTarget& target, const Experiment& experiment, const std::deque<Streams>& runs,
           const MemoryFile& verdicts) {
  const rlimit size{outputLimit, outputLimit};
  setrlimit(RLIMIT_FSIZE, &size);
  if (experiment.processorSeconds) {
    const auto micros = static_cast<long>(*experiment.processorSeconds * 1e6);
    const itimerval timer{.it_interval = {}, .it_value = {micros / 1'000'000, micros % 1'000'000}};
    setitimer(ITIMER_PROF, &timer, nullptr);
  }
  const std::array own{dup(STDIN_FILENO), dup(STDOUT_FILENO), dup(STDERR_FILENO)};
  // Standard error is captured during compilation too, so a warning from the optimiser's verifier
  // is a difference like any other.
  if (!runs.empty()) dup2(runs.front().errors.descriptor(), STDERR_FILENO);
  const auto runnable = engineNamed(target.engine)
                            .prepare({experiment.program, experiment.settings, target.level,
                                      experiment.watchesWords, false, target.tuning});
  State initial = experiment.initial;
  initial.resize(experiment.program.names.size());
  for (const Streams& run : runs) {
    dup2(run.input.descriptor(), STDIN_FILENO);
    dup2(run.output.descriptor(), STDOUT_FILENO);
    dup2(run.errors.descriptor(), STDERR_FILENO);
    const int status = runnable->run(initial);
    const codegen::Transitions transitions = runnable->transitions();
    unsigned exits = 0;
    for (std::size_t cause = 0; cause < transitions.exitsTaken.size(); ++cause)
      exits |= transitions.exitsTaken[cause] ? 1U << cause : 0;
    dprintf(verdicts.descriptor(), "%d %d %u\n", status, transitions.cameBack != 0 ? 1 : 0, exits);
  }
  for (int stream = 0; stream < 3; ++stream) {
    dup2(own[stream], stream);
    close(own[stream]);
  }
  return 0;
}

}  // namespace

std::string FuzzTarget::label() const {
  if (isForeign()) return visibleText(command);
  if (!engineNamed(engine).compiles) return engine;
  codegen::Tuning others = tuning;
  others.checksRanges = false;
  return engine + " -O" + std::to_string(level) + (tuning.checksRanges ? " --check-ranges" : "") +
         (flagsOf(others).empty() ? "" : " tuned");
}

std::vector<Observation> observe(const FuzzTarget& target, const Experiment& experiment) {
  if (target.isForeign()) return observeForeign(target, experiment);
  const std::deque<Streams> runs(experiment.inputs.begin(), experiment.inputs.end());
  const MemoryFile verdicts;
  const auto work = [&] { return runAll(target, experiment, runs, verdicts); };
  ChildResult child;
  if (experiment.isolated) {
    child = runInChild(work, {"", experiment.timeoutSeconds});
  } else {
    work();
  }
  std::istringstream lines(verdicts.contents());
  std::vector<Observation> observations;
  for (const Streams& run : runs) {
    Observation& next = observations.emplace_back();
    next.seconds = child.seconds;
    next.output = run.output.contents();
    next.errors = child.errors + run.errors.contents();
    if (lines >> next.status >> next.returnedToWords >> next.exitsTaken) continue;
    next.status = child.status;
    next.timedOut = child.timedOut || child.status == 128 + SIGPROF;
    break;
  }
  return observations;
}

std::string withoutFolder(const std::string& text, const std::string& folder) {
  return llvm::join(llvm::split(text, llvm::StringRef(folder + "/")), "");
}

std::vector<std::string> commandOn(const std::string& command, const std::string& path) {
  const std::string text = command.find("{}") == std::string::npos ? command + " {}" : command;
  std::string script;
  char quote = 0;
  for (std::size_t index = 0; index < text.size(); ++index) {
    const char byte = text[index];
    if (text.compare(index, 2, "{}") == 0) {
      // Close any open shell quote before `"$1"`, and reopen it afterwards.
      const std::string around = quote == 0 ? "" : std::string{quote};
      script += around + "\"$1\"" + around;
      ++index;
      continue;
    }
    script += byte;
    if (byte == '\\' && quote != '\'' && index + 1 < text.size()) script += text[++index];
    if (byte == quote) {
      quote = 0;
    } else if (quote == 0 && (byte == '\'' || byte == '"')) {
      quote = byte;
    }
  }
  return {"/bin/sh", "-c", script, "sh", path};
}

}  // namespace imp
