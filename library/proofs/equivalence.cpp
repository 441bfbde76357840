// The implementation of `imp equiv`, shared by the command line and the API. It reads the options,
// calls the prover (logic/questions/equivalence.h), and writes the verdict. A refutation includes
// an `imp run` command for each program that reproduces the difference.
#include <algorithm>
#include <sstream>

#include "frontend/text/characters.h"
#include "lang/suggestion.h"
#include "lang/variables.h"
#include "library/proofs/question.h"

namespace imp {
namespace {

std::optional<std::vector<std::string>> comparedNames(const Arguments& arguments,
                                                      const std::vector<Given>& programs) {
  if (!arguments.has("--compare")) return std::nullopt;
  std::vector<std::string> known;
  for (const Given& given : programs) {
    for (const Variable x : stateVariables(given.program)) known.push_back(given.program.names[x]);
  }
  std::string list = arguments.text("--compare");
  std::ranges::replace(list, ',', ' ');
  std::istringstream words(list);
  std::vector<std::string> names;
  for (std::string word; words >> word;) {
    names.push_back(canonicalName(fromUtf8(word)));
    if (std::ranges::count(known, names.back()) > 0) continue;
    const std::optional<std::string> closest = closestWord(word, known);
    refuseUsage("`" + word + "` is not a variable of either program" +
                (closest ? "; did you mean `" + *closest + "`?" : ""));
  }
  return names;
}

std::string explanation(const logic::Equivalence& result, const std::vector<Given>& programs,
                        const Arguments& arguments) {
  const std::string end =
      scopeOf(logic::commonDomain(programs[0].program, programs[1].program)) + "\n";
  if (result.verdict == Verdict::Proved) return "the programs are equivalent" + end;
  if (!result.difference)
    return (result.unmodelled.empty() ? reasonFor(result.end) : result.unmodelled) + end;
  std::string text = "the programs differ" + end;
  for (std::size_t side = 0; side < programs.size(); ++side) {
    text +=
        programs[side].program.sourceName + " " + result.difference->behaviours[side] + "\n  " +
        replayCommand(programs[side], arguments, result.names, result.difference->counterexample) +
        "\n";
  }
  return text;
}

}  // namespace

Options equivOptions() {
  const Options own{{"--compare",
                     "NAMES",
                     "Compare the final values of only these variables, as in x,y",
                     {},
                     ','}};
  return timeoutOption() + own + sourceOption() + meaningOptions() + domainOption();
}

Compared equiv(const std::vector<Given>& programs, const Arguments& arguments, double seconds,
               Host& host) {
  const logic::Equivalence result = logic::decideEquivalence(
      {programs[0].program, programs[0].semantics}, {programs[1].program, programs[1].semantics},
      comparedNames(arguments, programs), seconds, runnerOf(host));
  return {wordFor(result.verdict) + ": " + explanation(result, programs, arguments), result};
}

}  // namespace imp
