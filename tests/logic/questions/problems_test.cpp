// Runs the harder problems in tests/logic/problems, and a changed copy of each that has the
// opposite verdict. The tests require the right verdict within a generous time limit. How many
// problems are decided in a short time is a measurement; see docs/proofs.md.
#include <gtest/gtest.h>

#include <fstream>
#include <set>

#include "logic/questions/verification.h"
#include "system/stopwatch.h"
#include "tests/logic/meaning.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

struct Problem {
  std::string name, source, changed;
  logic::Goals goals;

  Verdict right() const { return name.starts_with("endless") ? Verdict::Refuted : Verdict::Proved; }
};

std::vector<Problem> problemsIn(const std::string& file, const logic::Goals& goals) {
  std::vector<Problem> problems;
  std::ifstream lines(inSource("tests/logic/problems/" + file));
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with('#')) continue;
    const std::size_t first = line.find(" | ");
    const std::size_t second = line.rfind(" | ");
    const std::size_t arrow = line.rfind(" => ");
    const std::string source = line.substr(first + 3, second - first - 3);
    const std::string from = line.substr(second + 3, arrow - second - 3);
    problems.push_back(
        {line.substr(0, first), source,
         std::string(source).replace(source.find(from), from.size(), line.substr(arrow + 4)),
         goals});
  }
  return problems;
}

std::vector<Problem> polynomialProblems() { return problemsIn("polynomial.txt", {}); }
std::vector<Problem> terminationProblems() {
  return problemsIn("termination.txt", {.needsTermination = true});
}

// Each problem, and its broken copy, which has the opposite verdict.
struct Case {
  std::string name, source;
  logic::Goals goals;
  Verdict right;
  bool isPastTheSearch;
};

void PrintTo(const Case& each, std::ostream* stream) { *stream << each.name; }

std::vector<Case> casesWhere(bool isPastTheSearch) {
  // The infinite runs of these copies are not found, and those of a recursion are not looked for.
  const std::set<std::string> missed{"step_from_input", "three_levels"};
  std::vector<Case> cases;
  for (const auto& [set, problems] :
       {std::pair{"polynomial_", polynomialProblems()}, {"termination_", terminationProblems()}}) {
    for (const Problem& problem : problems) {
      cases.push_back({set + problem.name, problem.source, problem.goals, problem.right(),
                       problem.name.starts_with("undecided")});
      cases.push_back({set + problem.name + "_broken", problem.changed, problem.goals,
                       problem.right() == Verdict::Proved ? Verdict::Refuted : Verdict::Proved,
                       missed.contains(problem.name) || problem.name.starts_with("recursive")});
    }
  }
  std::erase_if(cases, [&](const Case& each) { return each.isPastTheSearch != isPastTheSearch; });
  return cases;
}

using HardProblem = testing::TestWithParam<Case>;

TEST_P(HardProblem, IsDecided) {
  const Case& each = GetParam();
  EXPECT_EQ(wordFor(logic::verify(parsed(each.source), {}, proofSeconds, each.goals).verdict),
            wordFor(each.right))
      << each.source;
}

INSTANTIATE_TEST_SUITE_P(All, HardProblem, testing::ValuesIn(casesWhere(false)),
                         [](const testing::TestParamInfo<Case>& info) { return info.param.name; });

// These get a short try. A wrong verdict fails the test; but no verdict shows nothing, so the test
// is otherwise reported as skipped.
TEST(Problems, PastTheSearchGetNoWrongVerdict) {
  for (const Case& each : casesWhere(true)) {
    const Verdict verdict = logic::verify(parsed(each.source), {}, 2, each.goals).verdict;
    ASSERT_TRUE(verdict == Verdict::Unknown || verdict == each.right) << each.name;
  }
  GTEST_SKIP() << "the prover is not expected to decide these";
}

void measure(const std::vector<Problem>& problems, double target) {
  int inTime = 0;
  for (const Problem& problem : problems) {
    const Stopwatch stopwatch;
    const Verdict verdict =
        logic::verify(parsed(problem.source), {}, target, problem.goals).verdict;
    EXPECT_TRUE(verdict == problem.right() || verdict == Verdict::Unknown) << problem.name;
    std::cout << problem.name << (verdict == problem.right() ? " " : " UNDECIDED ")
              << stopwatch.seconds() << "\n";
    inTime += verdict == problem.right() ? 1 : 0;
  }
  std::cout << inTime << " of " << problems.size() << " within " << target << " s\n";
}

TEST(Problems, AreTimed) {
  if (!std::getenv("IMP_MEASURE_PROBLEMS")) GTEST_SKIP() << "IMP_MEASURE_PROBLEMS is not set";
  measure(polynomialProblems(), 5);
  measure(terminationProblems(), 2);
}

}  // namespace
}  // namespace imp::test
