#include "driver/shared/subjects.h"

#include <cstdio>
#include <mutex>

#include "driver/shared/code_options.h"
#include "fuzz/generation/example.h"
#include "system/process.h"

namespace imp {

Options enginesOption() {
  return {{"--engines", "LIST", "Only these engines, as in jit,big-step", {}, ','}};
}

Options subjectOptions() {
  return enginesOption() +
         Options{{"-O", "", "Only this optimisation level (default: all)", {"0", "1", "2", "3"}},
                 {"--against", "'CMD {}'", "Test this command in place of the engines"}};
}

std::set<std::string> enginesOf(const Arguments& arguments) {
  std::vector<std::string> names;
  for (const Engine& engine : engines()) names.push_back(engine.name);
  if (arguments.has("--engines")) {
    std::set<std::string> chosen = arguments.list("--engines", names);
    // Otherwise the missing linker would be reported as a fault of the compiler.
    if (chosen.contains("native")) codegen::requireLinker();
    return chosen;
  }
  if (!codegen::hasLinker()) {
    std::erase(names, "native");
    static std::once_flag once;
    std::call_once(once, [] {
      std::fputs("note: skipping the engine `native`: there is no C compiler to link with\n",
                 stderr);
    });
  }
  return {names.begin(), names.end()};
}

std::set<std::string> testedEnginesOf(const Arguments& arguments) {
  std::set<std::string> names = enginesOf(arguments);
  names.erase(referenceEngine().name);
  if (names.empty())
    refuseUsage("--engines names only the reference, so nothing would be compared with it");
  return names;
}

std::string foreignCommandOf(const Arguments& arguments) {
  arguments.exclude("--against", "--engines");
  if (!arguments.has("--against")) return "";
  std::string command = arguments.text("--against");
  if (wordsIn(command).empty()) refuseUsage("--against needs a command");
  const std::string source = "print 1\n";
  const Observation trial =
      observe({.command = command}, {parseOwn(source), source, {}, {""}, 2}).front();
  if (trial.status == statusNotStarted || trial.status == statusNotStarted - 1) {
    refuseUsage("the command of --against cannot be run: " +
                trial.errors.substr(0, trial.errors.find('\n')));
  }
  return command;
}

Implementation implementationWith(const std::optional<dialect::Dialect>& dialect,
                                  const Traits& avoided) {
  if (!dialect || dialect->name == "core" || dialect->name == "common") return Implementation();
  return Implementation(std::make_shared<dialect::Dialect>(*dialect), avoided);
}

Choices choicesWith(const Implementation& implementation, const Arguments& arguments) {
  const dialect::Dialect* dialect = implementation.dialect();
  return choicesFor(
      resolve(dialect ? dialect->languageOptions() : Choices{}, choicesOf(arguments)));
}

std::vector<FuzzTarget> subjectsOf(const Arguments& arguments, const Implementation& foreign) {
  if (arguments.has("--against"))
    return {{.command = foreignCommandOf(arguments), .implementation = foreign}};
  const std::set<std::string> chosen = testedEnginesOf(arguments);
  std::vector<FuzzTarget> subjects;
  for (const Engine& engine : engines()) {
    if (!chosen.contains(engine.name)) continue;
    if (&engine == &engines().front() && !arguments.has("-O")) {
      for (const int level : {0, 1, 2, 3}) subjects.push_back({engine.name, level});
    } else {
      subjects.push_back({engine.name, levelOf(arguments)});
    }
  }
  for (FuzzTarget& subject : subjects) subject.tuning = tuningOf(arguments);
  return subjects;
}

}  // namespace imp
