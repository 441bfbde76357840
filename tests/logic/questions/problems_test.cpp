// The sets in ../problems, and a broken copy of each problem. How many are decided in a given time
// is a measurement, so it is only shown: see docs/proofs.md.
#include <gtest/gtest.h>

#include <fstream>

#include "logic/questions/verification.h"
#include "system/stopwatch.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

struct Problem {
  std::string name, source, changed;
};

std::vector<Problem> problemsIn(const std::string& file) {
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
         std::string(source).replace(source.find(from), from.size(), line.substr(arrow + 4))});
  }
  return problems;
}

void check(const std::string& file, const logic::Goals& goals, double target) {
  int inTime = 0;
  const bool measures = std::getenv("IMP_MEASURE_PROBLEMS") != nullptr;
  const std::vector<Problem> problems = problemsIn(file);
  for (const auto& [name, source, changed] : problems) {
    const Verdict right = name.starts_with("endless") ? Verdict::Refuted : Verdict::Proved;
    const bool mayMiss = measures || name.starts_with("undecided");
    const Stopwatch stopwatch;
    const Verdict verdict =
        logic::verify(parsed(source), {}, mayMiss ? target : 120, goals).verdict;
    if (measures)
      std::cout << name << (verdict == right ? " " : " UNDECIDED ") << stopwatch.seconds() << "\n";
    inTime += verdict == right ? 1 : 0;
    EXPECT_TRUE(verdict == right || (mayMiss && verdict == Verdict::Unknown)) << name;
    EXPECT_NE(logic::verify(parsed(changed), {}, 0.5, goals).verdict, right) << changed;
  }
  if (measures) std::cout << inTime << " of " << problems.size() << " within " << target << " s\n";
}

TEST(Problems, NeedPolynomialInvariants) { check("polynomial.txt", {}, 5); }
TEST(Problems, EndOrDoNot) { check("ending.txt", {.needsEnding = true}, 2); }

}  // namespace
}  // namespace imp::test
