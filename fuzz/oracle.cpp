// The test oracle: `firstDifference` decides whether a target's run agrees with the reference's.
//
// One of our engines must match exactly, in its exit status, output and error message. A
// third-party implementation words its messages and lays out its results in its own way, so the
// oracle compares only its results and whether it fails.
#include <algorithm>
#include <cstring>
#include <sstream>

#include "frontend/text/characters.h"
#include "fuzz/generation/example.h"
#include "fuzz/observation.h"

namespace imp {
namespace {

std::string lineAt(const std::string& text, std::size_t start) {
  constexpr std::size_t longest = 70;
  if (start >= text.size()) return "nothing";
  const std::string line = text.substr(start, text.find('\n', start) - start);
  return "`" + visibleText(line.substr(0, longest)) + (line.size() > longest ? "…`" : "`");
}

std::string firstDifferentLine(const std::string& expected, const std::string& actual) {
  const std::string same(expected.begin(), std::ranges::mismatch(expected, actual).in1);
  const std::size_t start = same.rfind('\n') + 1;
  return "line " + std::to_string(std::ranges::count(same, '\n') + 1) + " is " +
         lineAt(actual, start) + ", not " + lineAt(expected, start);
}

std::optional<Difference> differenceOfResults(const Observation& expected,
                                              const Observation& actual) {
  const std::string& results = actual.results.value();
  if (expected.status != 0 || wordsIn(expected.output) == wordsIn(results) ||
      wordsIn(expected.output) == wordsIn(actual.output))
    return std::nullopt;
  if (!results.empty())
    return Difference{"output", "in the results, " + firstDifferentLine(expected.output, results)};
  // An implementation may omit variables that are 0, so empty results are correct if every variable
  // is 0.
  std::istringstream lines(expected.output);
  for (std::string line; std::getline(lines, line);) {
    if (!line.ends_with(" = 0"))
      return Difference{"refused",
                        "it gives no result, and says " + lineAt(actual.errors + actual.output, 0)};
  }
  return std::nullopt;
}

bool showsRightResults(const Observation& expected, const Observation& actual) {
  const Words words = wordsIn(expected.output);
  return expected.status == 0 && !words.empty() &&
         (words == wordsIn(actual.results.value_or("")) || words == wordsIn(actual.output));
}

}  // namespace

std::optional<Difference> firstDifference(const FuzzTarget& target, const Observation& expected,
                                          const Observation& actual) {
  if (expected.timedOut && actual.timedOut) return std::nullopt;
  if (expected.timedOut) return Difference{"no-hang", "it ended, and the reference does not"};
  if (actual.timedOut) return Difference{"hang", "it did not end in time"};
  const std::string statuses =
      "the status is " + std::to_string(actual.status) + ", not " + std::to_string(expected.status);
  const std::string why = actual.errors.empty() ? "" : ": " + lineAt(actual.errors, 0);
  if (target.isForeign()) {
    if (target.ignoresStatus) {
      if (expected.status != 0) return std::nullopt;
    } else if ((expected.status == 0) != (actual.status == 0)) {
      if (!showsRightResults(expected, actual)) return Difference{"status", statuses + why};
      return Difference{"status", "the results are right, but " + statuses + why, true};
    }
    if (actual.results) return differenceOfResults(expected, actual);
    if (wordsIn(expected.output) == wordsIn(actual.output)) return std::nullopt;
  } else if (actual.status > 128) {
    return Difference{"crash", std::string("it crashed: ") + strsignal(actual.status - 128) + why};
  } else if (expected.status != actual.status) {
    return Difference{"status", statuses + why};
  }
  if (expected.output != actual.output) {
    return Difference{"output", "output " + firstDifferentLine(expected.output, actual.output)};
  }
  if (expected.errors == actual.errors) return std::nullopt;
  return Difference{"message", "error " + firstDifferentLine(expected.errors, actual.errors)};
}

}  // namespace imp
