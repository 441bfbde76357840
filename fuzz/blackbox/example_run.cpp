#include "fuzz/blackbox/example_run.h"

#include <llvm/ADT/StringRef.h>

#include "frontend/dialects.h"
#include "fuzz/constructs.h"
#include "lang/traversal.h"

namespace imp {
namespace {

// Small numbers, and a 0 for a program that reads until it gets one.
const Words exampleInput{"5", "3", "2", "4", "1", "6", "7", "0", "0", "0"};

// Whether the results can be extracted from the output. fuzz/foreign/results.h reads only integers,
// either alone or beside a variable's name.
bool canReadResults(const Program& program, const dialect::Testing& testing,
                    const Observation& actual) {
  const std::set<std::string> constructs = constructsIn(program);
  const llvm::StringRef output = actual.output;
  if (constructs.contains("text") || constructs.contains("put") ||
      output.contains_insensitive("true") || output.contains_insensitive("false"))
    return false;
  if (writesOutput(program)) return !testing.printed.empty();
  return !testing.state.empty() && !constructs.contains("array");
}

}  // namespace

std::optional<Candidate> runnableForm(const Evidence::Example& example,
                                      const Implementation& implementation,
                                      const Semantics& semantics) {
  const std::optional<Program> program =
      parseIn(implementation.dialect(), example.name, example.text).program;
  if (!program) return std::nullopt;
  Settings settings{semantics, searchBudget};
  if (implementation.avoided().contains(trait::unset)) settings.semantics.unset = Unset::Error;
  if (const auto bits = implementation.dialect()->testing.integerBits)
    settings.limits.maxBits = *bits - 1;
  const Words input = readsInput(*program) ? exampleInput : Words{};
  if (statusOf(stopOfBoundedRun(*program, settings, input)) != ExitStatus::Success)
    return std::nullopt;
  return Candidate{sourceWith(*program, program->body), input};
}

std::optional<Finding> testVerbatim(const Evidence::Example& example, const Candidate& form,
                                    const FuzzTarget& target, const Semantics& semantics,
                                    const TimeLimit& limit) {
  const Program program = parseOwn(form.source);
  const Settings settings{semantics, {}, usualShowState(program)};
  Experiment experiment{program, example.text, settings, {inputText(form.input)}, std::nullopt};
  const Observation expected = observe(FuzzTarget::reference(), experiment).front();
  experiment.timeoutSeconds = limit.seconds(TimeoutRole::Verdict, expected.seconds);
  const Observation actual = observe(target, experiment).front();
  const std::optional<Difference> difference = firstDifference(target, expected, actual);
  if (!difference) return std::nullopt;
  const bool isOfResults = difference->kind == "output" || difference->kind == "refused";
  if (isOfResults && !canReadResults(program, target.implementation.dialect()->testing, actual))
    return std::nullopt;
  return Finding{
      target,      settings, form, *difference, expected, actual, experiment.timeoutSeconds,
      example.text};
}

}  // namespace imp
