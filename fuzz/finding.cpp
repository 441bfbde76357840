#include "fuzz/finding.h"

#include <llvm/Support/JSON.h>

#include <cmath>
#include <regex>
#include <sstream>

#include "engine/tuning_flags.h"
#include "lang/printer.h"
#include "lang/strings.h"
#include "lang/traversal.h"
#include "lang/version.h"
#include "system/files.h"
#include "system/process.h"

namespace imp {
namespace {

constexpr int findingFormat = 1;
// This much processor time is enough to compile a program and reach its endless loop.
constexpr double endlessRunSeconds = 0.6;

bool endsWithinBudget(const Program& program, Settings settings, const Words& input) {
  const Limits asked = settings.limits;
  settings.limits = {
      std::min(asked.maxBits, searchBudget.maxBits),
      std::min(asked.maxIterations.value_or(UINT64_MAX), *searchBudget.maxIterations),
      asked.maxDepth};
  const std::optional<Stop> stop = stopOfBoundedRun(program, settings, input);
  if (statusOf(stop) != ExitStatus::Limit) return true;
  if (stop->cause == Stop::Cause::DepthLimit || stop->cause == Stop::Cause::ArrayLimit) return true;
  // The budget for calls also stops a run with `IterationLimit`, but gives no position.
  if (stop->cause == Stop::Cause::IterationLimit && stop->position == Position{}) return false;
  return stop->cause == Stop::Cause::NumberLimit
             ? asked.maxBits == settings.limits.maxBits
             : asked.maxIterations == settings.limits.maxIterations;
}

std::optional<Finding> judge(const FuzzTarget& target, const Experiment& experiment,
                             const Candidate& example, const Observation& expected,
                             const Observation& actual) {
  const std::optional<Difference> difference = firstDifference(target, expected, actual);
  if (!difference) return std::nullopt;
  return Finding{target, experiment.settings,      example, *difference, expected,
                 actual, experiment.timeoutSeconds};
}

// The words of an error message identify the kind of error. Its numbers vary, so they are dropped.
std::set<std::string> vocabularyOf(std::string text) {
  std::ranges::replace_if(text, [](unsigned char byte) { return std::isalpha(byte) == 0; }, ' ');
  const Words words = wordsIn(text);
  return {words.begin(), words.end()};
}

llvm::json::Value toJson(const Observation& observation) {
  const auto text = [](const std::string& bytes) {
    return llvm::json::isUTF8(bytes) ? bytes : llvm::json::fixUTF8(bytes);
  };
  return llvm::json::Object{{"status", observation.status},
                            {"timedOut", observation.timedOut},
                            {"stdout", text(observation.output)},
                            {"stderr", text(observation.errors)}};
}

}  // namespace

std::optional<std::string> textFor(const FuzzTarget& target, const Settings& settings,
                                   const Candidate& example) {
  const Implementation& implementation = target.implementation;
  if (!implementation.dialect() && implementation.avoided().empty()) return example.source;
  const Program program = parseOwn(example.source);
  if (!implementation.traitsOf(program, settings.semantics, example.input)) return std::nullopt;
  try {
    return implementation.dialect() ? implementation.textOf(program) : example.source;
  } catch (const Failure&) {
    return std::nullopt;
  }
}

std::optional<Finding> lookForDifference(const FuzzTarget& target, const Settings& settings,
                                         const Candidate& example, TimeLimit& limit,
                                         TimeoutRole timeoutRole) {
  const Program program = parseOwn(example.source);
  if (!endsWithinBudget(program, settings, example.input)) return std::nullopt;
  const std::optional<std::string> text = textFor(target, settings, example);
  if (!text) return std::nullopt;
  Experiment experiment{program, *text, settings, {inputText(example.input)}, std::nullopt};
  const Observation expected = observe(FuzzTarget::reference(), experiment).front();
  experiment.timeoutSeconds = limit.seconds(timeoutRole, expected.seconds);
  const Observation actual = observe(target, experiment).front();
  if (!actual.timedOut) limit.noteEnded(actual.seconds);
  return judge(target, experiment, example, expected, actual);
}

std::optional<Finding> lookForTermination(const FuzzTarget& target, const Settings& settings,
                                          const Candidate& example) {
  const Program program = parseOwn(example.source);
  if (endsWithinBudget(program, settings, example.input)) return std::nullopt;
  Observation endless;
  endless.timedOut = true;
  Experiment experiment{
      program, example.source, settings, {inputText(example.input)}, 20 * endlessRunSeconds};
  experiment.processorSeconds = endlessRunSeconds;
  return judge(target, experiment, example, endless, observe(target, experiment).front());
}

bool failsAlike(const Finding& original, const Finding& smaller) {
  if (smaller.difference.kind != original.difference.kind) return false;
  if (smaller.difference.kind == "crash") return smaller.actual.status == original.actual.status;
  if (!original.target.isForeign()) return true;
  // A wrong exit status may be arbitrary, so its value need not repeat.
  if (original.difference.isOnlyOfStatus) return smaller.difference.isOnlyOfStatus;
  if (original.actual.results)
    return smaller.actual.status == original.actual.status &&
           smaller.expected.status == original.expected.status;
  const auto hasAllItsWords = [](const Finding& finding) {
    return wordsIn(finding.expected.output).size() == wordsIn(finding.actual.output).size();
  };
  // The new error message may use only words from the original message or from the smaller program.
  // It need not be equal, as a message may quote the program and a backtrace may get shorter.
  return smaller.expected.status == original.expected.status &&
         smaller.actual.status == original.actual.status &&
         (original.difference.kind != "output" || hasAllItsWords(smaller) ||
          !hasAllItsWords(original)) &&
         std::ranges::includes(vocabularyOf(original.actual.errors + " " + smaller.example.source),
                               vocabularyOf(smaller.actual.errors));
}

std::string signatureOf(const Finding& finding) {
  const Program program = parseOwn(finding.example.source);
  Names anonymous;
  while (anonymous.size() < program.names.size())
    anonymous.intern("v" + std::to_string(anonymous.size()));
  std::string text;
  for (const std::string& name : program.names.procedures()) anonymous.addProcedure(name);
  for (const Procedure& procedure : program.procedures)
    text += "{ " + toText(*procedure.body, anonymous) + " } ";
  return finding.difference.kind + ": " +
         std::regex_replace(text + toText(*program.body, anonymous), std::regex("v[0-9]+|-?[0-9]+"),
                            "_");
}

std::string replayCommand(const Finding& finding, const std::string& folder) {
  const auto& [semantics, limits, showState, variations] = finding.settings;
  std::string command = "imp compare " + shellQuoted(folder + "/program.imp");
  if (finding.target.isForeign()) {
    command += " --against " + shellQuoted(finding.target.command);
    if (!finding.target.dialectName.empty())
      command += " --dialect " + shellQuoted(finding.target.dialectName);
    for (const auto& [key, value] : choicesFor(semantics)) command += " --" + key + "=" + value;
  } else {
    command += " --engines " + finding.target.engine + " -O" + std::to_string(finding.target.level);
    command += flagsOf(finding.target.tuning);
    if (limits.maxBits != defaultMaxBits)
      command += " --max-bits " + std::to_string(limits.maxBits);
    if (limits.maxIterations)
      command += " --max-iterations " + std::to_string(*limits.maxIterations);
    if (limits.maxDepth != defaultMaxDepth)
      command += " --max-depth " + std::to_string(limits.maxDepth);
    if (showState == ShowState::Always) command += " --state";
    if (showState == ShowState::Never) command += " --no-state";
  }
  if (finding.expected.timedOut || finding.actual.timedOut) {
    double seconds = finding.expected.timedOut ? 10 : finding.timeoutSeconds.value_or(10);
    if (seconds > 1) seconds = std::ceil(seconds);
    command += " --timeout " + (std::ostringstream() << seconds).str();
  }
  return command + " < " + shellQuoted(folder + "/input.txt");
}

std::string newFolder(const std::string& path) {
  std::string folder = path;
  std::error_code problem;
  for (int copy = 2; !std::filesystem::create_directories(folder, problem); ++copy) {
    if (problem) {
      throw Failure(ExitStatus::OutputFailed, "cannot make `" + folder + "`: " + problem.message());
    }
    folder = path + "-" + std::to_string(copy);
  }
  return folder;
}

void save(const Finding& finding, const std::string& original, const std::string& folder) {
  const std::optional<std::string> text =
      finding.verbatim ? finding.verbatim
                       : textFor(finding.target, finding.settings, finding.example);
  replaceFile(folder + "/program.imp", text.value_or(finding.example.source));
  replaceFile(folder + "/input.txt", inputText(finding.example.input));
  replaceFile(folder + "/original.imp", original);
  const llvm::json::Value record = llvm::json::Object{
      {"format", findingFormat},
      {"version", version()},
      {"subject", finding.target.label()},
      {"kind", finding.difference.kind},
      {"difference", finding.difference.description},
      {"expected", toJson(finding.expected)},
      {"actual", toJson(finding.actual)},
      {"replay", replayCommand(finding, folder)},
  };
  replaceFile(folder + "/finding.json", llvm::formatv("{0:2}\n", record).str());
}

void discard(const std::string& folder) {
  for (const char* name : {"/program.imp", "/input.txt", "/original.imp", "/finding.json", ""})
    std::remove((folder + name).c_str());
}

}  // namespace imp
