// `imp reduce` is a test-case reducer, like C-Reduce: it shrinks a program and its input for as
// long as they stay interesting. A candidate is interesting if the user's --test command exits with
// 0 on it, or by default if an engine still differs from the reference interpreter on it. This file
// builds that test and saves the best candidate so far. The search is in fuzz/.
#include <cstdio>

#include "driver/commands/commands.h"
#include "driver/shared/code_options.h"
#include "driver/shared/generator_options.h"
#include "driver/shared/overwriting.h"
#include "driver/shared/subjects.h"
#include "frontend/dialect/dialect_file.h"
#include "frontend/text/characters.h"
#include "fuzz/finding_reducer.h"
#include "fuzz/scope.h"
#include "system/files.h"
#include "system/interruption.h"
#include "system/process.h"

namespace imp {
namespace {

// Says whether a candidate is interesting. The first candidate that a test accepts is the program
// as given. With `isPatient` the run gets the full time limit, which is used for that program and
// for the result.
using Test = std::function<bool(const Candidate&, bool isPatient)>;

// From --input; or from the `// input:` comments that `imp gen` writes; or from standard input.
std::vector<Words> inputsFor(const Arguments& arguments, const LoadedFile& loaded) {
  if (arguments.has("--input")) return {wordsIn(readFile(arguments.text("--input")))};
  std::vector<Words> inputs = commentedInputs(loaded.program);
  if (inputs.empty()) inputs.push_back(wordsIn(inputFor(loaded)));
  return inputs;
}

// The candidate in the source's dialect, or nothing if the dialect cannot express it.
std::optional<std::string> textIn(const Implementation& foreign, const Candidate& candidate) {
  try {
    return foreign.dialect() ? foreign.textOf(parseOwn(candidate.source)) : candidate.source;
  } catch (const Failure&) {
    return std::nullopt;
  }
}

std::vector<Test> testsFor(const Arguments& arguments, const LoadedFile& loaded,
                           const Implementation& foreign, const std::string& path) {
  const TimeLimit fullTime(arguments.seconds("--timeout").value_or(10), true);
  if (arguments.has("--test")) {
    return {[=, limit = fullTime, command = arguments.text("--test")](const Candidate& candidate,
                                                                      bool isPatient) mutable {
      const std::optional<std::string> text = textIn(foreign, candidate);
      if (!text) return false;
      replaceFile(path, *text);
      const double seconds =
          limit.seconds(isPatient ? TimeoutRole::Verdict : TimeoutRole::Candidate);
      const ChildResult result =
          runCommand(commandOn(command, path), {inputText(candidate.input), seconds});
      if (!result.timedOut) limit.noteEnded(result.seconds);
      return result.status == 0 && !result.timedOut;
    }};
  }
  const TimeLimit laterLimit(fullTime.seconds(TimeoutRole::Verdict), arguments.has("--timeout"));
  std::vector<Test> tests;
  for (const FuzzTarget& subject : subjectsOf(arguments, foreign)) {
    // Every later candidate must show the same difference as the first one that this test finds.
    tests.emplace_back([=, settings = loaded.settings, limit = fullTime,
                        interestingness = std::optional<InterestingnessTest>()](
                           const Candidate& candidate, bool isPatient) mutable {
      if (interestingness) {
        return (isPatient ? interestingness->withFullTimeout(candidate, settings)
                          : interestingness->withShortTimeout(candidate, settings))
            .has_value();
      }
      if (const auto first = lookForDifference(subject, settings, candidate, limit))
        interestingness.emplace(*first, laterLimit);
      return interestingness.has_value();
    });
  }
  return tests;
}

std::string bestPathFor(const Arguments& arguments, const std::filesystem::path& source) {
  const std::string best =
      arguments.text("--out", source.parent_path() / (source.stem().string() + ".reduced.imp"));
  checkReducedOutput(best, arguments.has("-e") ? "" : source.string(), arguments.text("--input"));
  return best;
}

Scope scopeFor(const Arguments& arguments, const Semantics& semantics, const Candidate& original) {
  Scope scope(generatorOptionsOf(arguments), semantics);
  if (const std::optional<std::string> excess = scope.excess(original)) {
    refuseUsage("the program already has what the options leave out: " + *excess);
  }
  if (arguments.has("--against")) scope.narrowTo(original);
  return scope;
}

std::string reducedText(const Arguments& arguments) {
  arguments.exclude("--test", "--against");
  const LoadedFile loaded = load(arguments, InitialValues::Refused);
  const Program& program = loaded.program;
  const Semantics& semantics = loaded.settings.semantics;
  const std::filesystem::path name = loaded.source.isFile() ? loaded.source.path : "program.imp";
  const std::string best = bestPathFor(arguments, name);
  const Implementation foreign = implementationWith(loaded.text.dialect);
  const auto textOf = [&](const Candidate& each) {
    return foreign.comment(inputComment(each.input)) + textIn(foreign, each).value_or(each.source);
  };
  const auto saveBest = [&](const Candidate& each) { replaceFile(best, textOf(each)); };
  const std::vector<Words> inputs = inputsFor(arguments, loaded);

  const TemporaryFolder folder;
  // A test that runs `imp` must read a candidate as the source was read.
  if (foreign.dialect()) replaceFile(folder / "imp.toml", dialect::toToml(*foreign.dialect(), ""));
  const std::vector<Test> tests = testsFor(arguments, loaded, foreign, folder / name.filename());
  const std::string source = pinningComment(program.pinned) + sourceWith(program, program.body);
  for (const Words& input : inputs) {
    for (const Test& test : tests) {
      if (!test({source, input}, true)) continue;
      const Scope scope = scopeFor(arguments, semantics, {source, input});
      catchInterruptions();
      saveBest({source, input});
      std::fprintf(stderr, "Reducing; the best so far is kept in %s\n", visibleText(best).c_str());
      const auto isInteresting = [&](const Candidate& each) {
        return !scope.excess(each) && textIn(foreign, each) && test(each, false);
      };
      const auto confirms = [&](const Candidate& each) { return test(each, true); };
      const auto result =
          reduce(program, semantics, input, {isInteresting, saveBest, isInterrupted, confirms});
      saveBest(result.value_or(Candidate{source, input}));
      if (result) return textOf(*result);
      throw Failure(ExitStatus::Limit, "the failure does not repeat, even on the program as given");
    }
  }
  refuseUsage(
      arguments.has("--test")
          ? "nothing to reduce: the test does not exit with 0 on the program, written afresh and "
            "without comments"
          : "nothing to reduce: no engine differs from the reference within the iteration limit");
}

ExitStatus reduceProgram(const Arguments& arguments) {
  writeStandardOutput(reducedText(arguments));
  return ExitStatus::Success;
}

}  // namespace

Subcommand reduceSubcommand() {
  return {
      "reduce",
      "FILE",
      "Shrink a failing program and its input",
      "imp reduce -e 'x := 5; y := x - 5; print x / y' --test 'imp run {}; test $? = 3'",
      Options{{"--test", "'CMD {}'", "Keep what makes this exit with 0 (default: a difference)"},
              {"--input", "FILE", "The program's input"},
              {"--out", "FILE", "Where the best so far is kept (default: STEM.reduced.imp)"},
              {"--timeout", "SECONDS", "The most time that a try gets (default 10)"}} +
          subjectOptions() + tuningOptions() + scopeOptions() + stateOptions() + programOptions(),
      reduceProgram};
}

}  // namespace imp
