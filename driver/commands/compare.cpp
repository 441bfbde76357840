// `imp compare` is differential testing on one program. It runs the reference interpreter, and then
// each of the other engines on the same input, and prints the first difference for each engine.
// With --against, a third-party implementation takes the place of the engines.
#include <algorithm>

#include "driver/commands/commands.h"
#include "driver/shared/code_options.h"
#include "driver/shared/subjects.h"
#include "fuzz/generation/example.h"
#include "lang/traversal.h"
#include "system/files.h"

namespace imp {
namespace {

std::string row(const FuzzTarget& subject, const std::string& verdict) {
  std::string label = subject.label();
  label.resize(std::max<std::size_t>(label.size(), 13), ' ');
  return label + " " + verdict + "\n";
}

std::string describe(const Observation& observation) {
  if (observation.timedOut) return "did not end in time";
  const auto lines = std::ranges::count(observation.output, '\n');
  return "status " + std::to_string(observation.status) + ", " + std::to_string(lines) +
         (lines == 1 ? " line" : " lines") + " of output";
}

// The source to give to the command of --against. In a dialect, NAME=INT becomes an assignment.
std::string foreignText(const LoadedFile& loaded, const Implementation& foreign) {
  if (!foreign.dialect()) {
    if (std::ranges::any_of(loaded.initial, [](const mpz_class& x) { return x != 0; }) ||
        (loaded.settings.semantics.unset == Unset::Error && !loaded.initial.given.empty()))
      refuseUsage("NAME=INT cannot be passed to the command of --against without a --dialect");
    std::error_code absent;
    return std::filesystem::is_regular_file(loaded.source.path, absent)
               ? loaded.text.bytes
               : pinningComment(loaded.program.pinned) +
                     sourceWith(loaded.program, loaded.program.body);
  }
  if (loaded.initial.given.empty()) return loaded.text.bytes;
  std::vector<CommandPtr> commands;
  for (const Variable x : loaded.initial.given)
    commands.push_back(makeCommand(Assign{x, makeInteger(loaded.initial[x.slot])}));
  commands.push_back(loaded.program.body);
  Program whole = loaded.program;
  whole.body = makeSequence(commands);
  return foreign.avoiding(dialect::parserTestTraits()).textOf(whole);
}

ExitStatus compare(const Arguments& arguments) {
  LoadedFile loaded = load(arguments);
  const Implementation foreign = implementationWith(loaded.text.dialect);
  const std::vector<FuzzTarget> subjects = subjectsOf(arguments, foreign);
  const std::string source =
      arguments.has("--against") ? foreignText(loaded, foreign) : loaded.text.bytes;
  // A third-party implementation shows either what the program prints or its final state.
  if (arguments.has("--against") && foreign.dialect())
    loaded.settings.showState = usualShowState(loaded.program);
  const Experiment experiment{
      loaded.program, source, loaded.settings, {inputFor(loaded)}, arguments.seconds("--timeout"),
      loaded.initial};
  const Observation expected = observe(FuzzTarget::reference(), experiment).front();
  writeStandardOutput(row(FuzzTarget::reference(), describe(expected)));

  bool differs = false;
  for (const FuzzTarget& subject : subjects) {
    const Observation actual = observe(subject, experiment).front();
    const std::optional<Difference> difference = firstDifference(subject, expected, actual);
    const bool isJudged = !expected.timedOut;
    differs = differs || (difference && isJudged);
    writeStandardOutput(row(subject, !isJudged    ? describe(actual)
                                     : difference ? "DIFFERS: " + difference->description
                                                  : "agrees"));
  }
  if (expected.timedOut) {
    writeStandardOutput(
        "No verdict: the reference did not end. --max-iterations bounds every engine alike.\n");
    return ExitStatus::Limit;
  }
  writeStandardOutput(differs ? "The engines differ.\n" : "All engines agree.\n");
  return differs ? ExitStatus::Rejected : ExitStatus::Success;
}

}  // namespace

Subcommand compareSubcommand() {
  return {"compare",
          "FILE [NAME=INT...]",
          "Run every engine on the same input, and show any difference",
          "imp compare -e 'print n * n / -7' n=123456789012",
          subjectOptions() + tuningOptions() +
              Options{{"--timeout", "SECONDS", "The time that each engine gets"}} + stateOptions() +
              programOptions(),
          compare};
}

}  // namespace imp
