#include <cstdio>

#include "driver/commands/commands.h"
#include "driver/shared/subjects.h"
#include "frontend/characters.h"
#include "fuzz/finding.h"
#include "system/files.h"
#include "system/interruption.h"
#include "system/process.h"

namespace imp {
namespace {

using Test = std::function<bool(const Candidate&)>;

// From --input; or from the `// input:` comments that `imp gen` writes; or from standard input.
std::vector<Words> inputsFor(const Arguments& arguments, const Loaded& loaded) {
  if (arguments.has("--input")) return {wordsIn(readFile(arguments.text("--input")))};
  const std::string mark = "// input:";
  std::vector<Words> inputs;
  for (const Comment& comment : loaded.program.comments) {
    if (comment.text.starts_with(mark)) inputs.push_back(wordsIn(comment.text.substr(mark.size())));
  }
  if (inputs.empty()) inputs.push_back(wordsIn(inputFor(loaded)));
  return inputs;
}

std::vector<Test> testsFor(const Arguments& arguments, const Loaded& loaded,
                           const std::string& path) {
  const double timeout = arguments.seconds("--timeout").value_or(10);
  if (arguments.has("--test")) {
    return {[=, command = arguments.text("--test")](const Candidate& candidate) {
      replaceFile(path, candidate.source);
      const ChildResult result =
          runCommand(commandOn(command, path), {inputText(candidate.input), timeout});
      return result.status == 0 && !result.timedOut;
    }};
  }
  std::vector<Test> tests;
  for (const Subject& subject : subjectsOf(arguments)) {
    tests.emplace_back([=, settings = loaded.settings](const Candidate& candidate) {
      return lookForDifference(subject, settings, candidate, timeout).has_value();
    });
  }
  return tests;
}

ExitStatus reduceProgram(const Arguments& arguments) {
  arguments.exclude("--test", "--against");
  const Loaded loaded = load(arguments, InitialValues::Refused);
  const Program& program = loaded.program;
  const std::filesystem::path name = loaded.source.isFile() ? loaded.source.path : "program.imp";
  const std::string best =
      arguments.text("--out", name.parent_path() / (name.stem().string() + ".reduced.imp"));
  std::error_code absent;
  if (loaded.source.isFile() && std::filesystem::equivalent(best, name, absent)) {
    refuseUsage("--out would overwrite the source");
  }
  const auto textOf = [](const Candidate& each) { return inputComment(each.input) + each.source; };
  const auto saveBest = [&](const Candidate& each) { replaceFile(best, textOf(each)); };

  const TemporaryFolder folder;
  const std::vector<Test> tests = testsFor(arguments, loaded, folder / name.filename());
  const std::string source = pinningComment(program.pinned) + sourceWith(program, program.body);
  for (const Words& input : inputsFor(arguments, loaded)) {
    for (const Test& test : tests) {
      if (!test({source, input})) continue;
      catchInterruptions();
      saveBest({source, input});
      std::fprintf(stderr, "Reducing; the best so far is kept in %s\n", visibleText(best).c_str());
      writeStandardOutput(textOf(
          reduce(program, loaded.settings.semantics, input, {test, saveBest, isInterrupted})));
      return ExitStatus::Success;
    }
  }
  refuseUsage(
      arguments.has("--test")
          ? "nothing to reduce: the test does not exit with 0 on the program, in core syntax and "
            "without comments"
          : "nothing to reduce: no engine differs from the reference within 200,000 iterations");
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
              {"--timeout", "SECONDS", "The time that each try gets (default 10)"}} +
          subjectOptions() + stateOptions() + programOptions(),
      reduceProgram};
}

}  // namespace imp
