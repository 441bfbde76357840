// Gives the script of `imp verify --smtlib` to a fresh Z3 context, to check that the script
// contains every axiom that its queries need.
#include <gmock/gmock.h>
#include <z3++.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

// One line for each query.
std::string answersToScriptOf(const std::string& source) {
  const ChildResult script = runImp({"verify", "--smtlib", "--timeout", "120", "-e", source});
  z3::context context;
  return Z3_eval_smtlib2_string(context, script.output.c_str());
}

TEST(SmtLib, HasTheLawsOfPowers) {
  EXPECT_EQ(
      answersToScriptOf("{0 <= i and r = n^i} while i < k do { i := i + 1; r := r * n } {r = n^i}"),
      repeated("unsat\n", 3));
}

TEST(SmtLib, HasTheDefinitionsOfFunctions) {
  const std::string sum = "proc f(k) { if k <= 0 then return 0; return k + f(k - 1) } ";
  EXPECT_EQ(answersToScriptOf("ensures y = f(3); " + sum + "y := 6"), "unsat\n");
  EXPECT_EQ(answersToScriptOf("ensures y = f(3); " + sum + "y := 7"), "sat\n");
}

TEST(SmtLib, HasTheDomain) {
  EXPECT_EQ(answersToScriptOf("// imp: states=naturals\nassert x >= 0"), "unsat\n");
}

}  // namespace
}  // namespace imp::test
