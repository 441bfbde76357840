// Checks that the pages which list the semantic rules and the bytecode translation are complete, so
// that a new construct cannot be left out of them.
#include <gmock/gmock.h>

#include <map>
#include <set>

#include "tests/support/running.h"

namespace imp::test {
namespace {

TEST(RulePages, NameEveryRuleOfTheInterpreters) {
  const std::vector<std::string> words =
      matchesOf(readFile(inSource("docs/rules.md")), "([A-Za-z][A-Za-z0-9-]*)");
  const std::set<std::string> documented(words.begin(), words.end());
  const std::string capitals = R"re("([A-Z][A-Z0-9-]+)")re";
  const std::string fineAxiom = R"re((?:finish|stepTo|yield)\([^"\n]*"([a-z][a-z0-9-]*)")re";
  const std::map<std::string, std::string> patterns{{"interp/derivation.cpp", capitals},
                                                    {"interp/small_step.cpp", capitals},
                                                    {"interp/fine_step.cpp", fineAxiom}};
  for (const auto& [file, pattern] : patterns) {
    const std::vector<std::string> rules = matchesOf(readFile(inSource(file)), pattern);
    EXPECT_GT(rules.size(), 10U) << file;
    for (const std::string& rule : rules) {
      EXPECT_TRUE(documented.contains(rule))
          << "add the rule " << rule << " of " << file << " to docs/rules.md";
    }
  }
}

// `phrases` has, for each node of `Sort`, the phrase that starts its row in docs/machine.md.
template <class Sort>
void expectTranslated(const std::vector<std::string>& phrases) {
  EXPECT_EQ(phrases.size(), std::variant_size_v<decltype(Sort::node)>)
      << "add the new node's equation to \"The translation\" in docs/machine.md, and then list "
         "the phrase that starts its row in this test";
  const std::string page = readFile(inSource("docs/machine.md"));
  for (const std::string& phrase : phrases) {
    EXPECT_TRUE(page.find("\n| `" + phrase + "`") != std::string::npos)
        << "docs/machine.md has no row for " << phrase;
  }
}

TEST(RulePages, GiveTheBytecodeOfEveryNode) {
  expectTranslated<Arith>(
      {"n", "x", "-a", "a1 + a2", "b ? a1 : a2", "v[a]", "length(v)", "f(a, v, r)", "read()"});
  expectTranslated<Bool>({"true", "a1 < a2", "not b", "b1 and b2"});
  expectTranslated<Command>({"skip", "x := a", "c1; c2", "if b then c1 else c2", "while b do c",
                             "newvar x := a in c", "input x", "print a", "repeat c until b",
                             "assert b", "put \"s\"", "v := [0] * a", "newvar v := […] in c",
                             "v[a1] := a2", "f(…)", "return a", "break", "try c1 catch c2"});
}

}  // namespace
}  // namespace imp::test
