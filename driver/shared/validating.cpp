#include "driver/shared/validating.h"

#include <llvm/ADT/StringExtras.h>

#include "lang/strings.h"
#include "lang/traversal.h"
#include "system/files.h"
#include "system/process.h"

namespace imp {
namespace {

constexpr double secondsForEachSeed = 5;

// The `imp compare` command that starts in the counterexample's state, since such a run may well
// reach the miscompiled code. It is tried here, and the result is empty unless the engines differ.
std::string replayOf(const validate::Report& report, const LoadedFile& loaded,
                     const Arguments& arguments) {
  std::vector<std::string> words{"compare"};
  if (loaded.source.isFile()) words.push_back(loaded.source.path);
  if (!loaded.source.isFile()) words.insert(words.end(), {"-e", loaded.text.bytes});
  std::vector<std::string> values;
  for (const auto& [name, value] : report.state) {
    if (loaded.program.names.find(name)) words.push_back(name + "=" + value);
    values.push_back(value);
  }
  for (const Option& option : Options{dialectOption()} + meaningOptions() + limitOptions()) {
    if (arguments.has(option.name))
      words.insert(words.end(), {option.name, arguments.text(option.name)});
  }
  words.insert(words.end(), {"--engines", "jit", "-O" + arguments.text("-O", "2")});
  const std::string input = readsInput(loaded.program) ? llvm::join(values, " ") : "";
  std::vector<std::string> command{ownExecutable()};
  command.insert(command.end(), words.begin(), words.end());
  if (runCommand(command, {input, 3}).status != exitCode(ExitStatus::Rejected)) return "";
  std::string text = input.empty() ? "  imp" : "  echo " + input + " | imp";
  for (const std::string& word : words) text += " " + shellQuoted(word);
  return text + "\n";
}

}  // namespace

validate::Validation validationOf(const Program& program, const Settings& settings,
                                  const codegen::Options& options, double seconds) {
  validate::Validation validation;
  codegen::compile(program, settings, options, codegen::Output::Llvm,
                   [&](const llvm::Module& module, const hints::Hints& hints) {
                     validation = validate::validate(program, settings, module, hints, seconds);
                     return false;
                   });
  return validation;
}

std::string reportOf(const validate::Validation& validation, const LoadedFile& loaded,
                     const Arguments& arguments) {
  std::string text;
  bool hasTriedReplay = false;
  for (const validate::Report& report : validation.functions) {
    const auto [line, column] = report.position;
    const std::string place = line == 0 ? ""
                                        : loaded.program.sourceName + ":" + std::to_string(line) +
                                              ":" + std::to_string(column) + ": ";
    text += report.function + ": " + wordFor(report.verdict) +
            (report.problem.empty() ? "" : ": " + place + report.problem) + "\n";
    std::vector<std::string> equations;
    for (const auto& [name, value] : report.state) equations.push_back(name + " = " + value);
    if (!equations.empty()) text += "  from " + llvm::join(equations, ", ") + "\n";
    if (report.verdict == Verdict::Refuted && !std::exchange(hasTriedReplay, true))
      text += replayOf(report, loaded, arguments);
  }
  const std::array<std::string, 3> conclusions{
      "the IR behaves as the source does",
      validation.unmodelled.empty() ? "not every function is proved" : validation.unmodelled,
      "the compiler is wrong about this program"};
  return text + wordFor(validation.verdict) + ": " +
         conclusions[static_cast<std::size_t>(validation.verdict)] + "\n";
}

void validateSeed(std::uint64_t seed, const GeneratedCase& generated,
                  const TestSettings& testSettings, Summary& summary) {
  const Settings settings{generated.settings.semantics, {}, usualShowState(generated.program)};
  const int level = testSettings.level.value_or(2);
  const validate::Validation validation =
      validationOf(generated.program, settings, {level}, secondsForEachSeed);
  ++summary.comparisons["validation " + wordFor(validation.verdict)];
  if (validation.verdict != Verdict::Refuted || !summary.findings.empty()) return;
  const std::string folder = newFolder(testSettings.folder + "/seed-" + std::to_string(seed));
  replaceFile(folder + "/program.imp", generated.source, FileKind::Data);
  const std::string problem =
      std::ranges::find(validation.functions, validation.verdict, &validate::Report::verdict)
          ->problem;
  summary.findings.push_back(
      {std::to_string(seed), problem, "validation", problem, folder,
       "imp validate " + shellQuoted(folder + "/program.imp") + " -O" + std::to_string(level),
       commandCount(generated.program)});
}

}  // namespace imp
