// Checks the coincidence, renaming and substitution theorems on random predicates, and then the
// weakest preconditions, whose rules depend on those theorems.
#include <gmock/gmock.h>

#include "frontend/formatter.h"
#include "lang/printer.h"
#include "lang/variables.h"
#include "logic/syntax/precondition.h"
#include "logic/syntax/substitution.h"
#include "tests/logic/meaning.h"
#include "tests/logic/random_phrases.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

using namespace logic;

// Calls `check` with a random predicate, as the first postcondition of a program whose body
// assigns a random expression to each variable.
template <class Check>
void forRandomPredicates(const Check& check) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    RandomPhrases phrases(seed);
    std::string source = "ensures " + phrases.predicate(3);
    for (const std::string name : {"x", "y", "z", "x'"}) {
      source += "; " + name + " := " + phrases.arith(1);
    }
    SCOPED_TRACE(source);
    Program program = parsed(source);
    check(phrases, program, program.postconditions.front().predicate);
  }
}

TEST(Predicates, CoincidenceTheorem) {
  forRandomPredicates([](RandomPhrases& phrases, Program& program, const PredicatePtr& p) {
    const State one = phrases.state(program.names);
    State other = phrases.state(program.names);
    for (const Variable x : freeVariables(*p)) other[x.slot] = one[x.slot];
    EXPECT_EQ(isTrue(*p, one, {}), isTrue(*p, other, {}));
  });
}

TEST(Predicates, RenamingTheorem) {
  int renamed = 0;
  forRandomPredicates([&](RandomPhrases& phrases, Program& program, const PredicatePtr& p) {
    const auto* q = as<Quantified>(*p);
    const Variable u = program.names.intern(phrases.variable());
    if (!q || freeVariables(*p).contains(u)) return;
    const PredicatePtr body = substitute(q->body, {{q->variable, makeArith(u)}}, program.names);
    const State state = phrases.state(program.names);
    EXPECT_EQ(isTrue({Quantified{q->quantifier, u, body}, {}}, state, {}), isTrue(*p, state, {}));
    ++renamed;
  });
  EXPECT_GT(renamed, 30);
}

TEST(Predicates, SubstitutionTheorem) {
  forRandomPredicates([](RandomPhrases& phrases, Program& program, const PredicatePtr& p) {
    Substitution delta;
    for (const CommandPtr& command : commandsOf(program.body)) {
      delta[as<Assign>(*command)->variable] = as<Assign>(*command)->value;
    }
    const PredicatePtr substituted = substitute(p, delta, program.names);
    const State state = phrases.state(program.names);
    State updated = state;
    for (const auto& [x, value] : delta) updated[x.slot] = valueOf(*value, state, {});
    EXPECT_EQ(isTrue(*substituted, state, {}), isTrue(*p, updated, {}));
  });
}

TEST(Predicates, MeanTheSameWhenPrintedOrFormatted) {
  forRandomPredicates([](RandomPhrases& phrases, Program& program, const PredicatePtr& p) {
    const State state = phrases.state(program.names);
    for (const std::string& text : {"ensures " + toText(*p, program.names), format(program)}) {
      const Program again = parsed(text);
      State translated;
      for (std::uint32_t slot = 0; slot < again.names.size(); ++slot) {
        translated.push_back(state[program.names.find(again.names[Variable{slot}])->slot]);
      }
      EXPECT_EQ(isTrue(*again.postconditions.front().predicate, translated, {}),
                isTrue(*p, state, {}));
    }
  });
}

std::string preconditionOf(const std::string& source, const Semantics& semantics = {}) {
  Program program = parsed(source);
  const PredicatePtr weakest = weakestPrecondition(program, semantics);
  return toText(*weakest, program.names);
}

TEST(WeakestPrecondition, FollowsTheRules) {
  EXPECT_EQ(preconditionOf("ensures x > old(x); x := x + 1"), "x + 1 > x");
  EXPECT_EQ(preconditionOf("ensures exists y . x = 2 * y; x := y"), "exists y' . y = 2 * y'");
  EXPECT_EQ(preconditionOf("ensures x = 1; newvar x := 2 in skip"), "x = 1");
  EXPECT_EQ(preconditionOf("ensures x > y; input x"), "forall x . x > y");
  EXPECT_EQ(preconditionOf("ensures x = 0; while x > 0 invariant x >= 0 do x := x - 1"),
            "x >= 0 and forall x . x >= 0 ==> (x > 0 ==> x - 1 >= 0) and (x <= 0 ==> x = 0)");
  const std::string guarded = "if y > 0 and x / y > 1 then skip";
  EXPECT_EQ(preconditionOf(guarded), "y != 0");
  EXPECT_EQ(preconditionOf(guarded, {.logic = Logic::ShortCircuit}), "y > 0 ==> y != 0");
}

// Each step moves x towards zero, so the chain ends at zero exactly when it is long enough.
TEST(WeakestPrecondition, StaysSmallAndExactOnAChainOfIfs) {
  const auto chain = [](std::size_t length) {
    return preconditionOf("ensures x = 0;" +
                          repeated("if x > 0 then x := x - 1 else x := 0;", length));
  };
  EXPECT_LT(chain(80).size(), 8 * chain(40).size());
  const auto statusFor = [&](const std::string& claim) {
    return runImp({"verify", "--timeout", "120", "-e", "ensures " + claim}).status;
  };
  EXPECT_EQ(statusFor("x <= 6 ==> (" + chain(6) + ")"), 0);
  EXPECT_EQ(statusFor("(" + chain(6) + ") ==> x <= 6"), 0);
}

}  // namespace
}  // namespace imp::test
