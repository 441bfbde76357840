// Checks that the Z3 term for an expression has the value that the interpreter computes, and traps
// where the interpreter fails, under each choice of division and logic. Also checks decoding.
#include "logic/smt/encoding.h"

#include <gmock/gmock.h>

#include "logic/smt/decoding.h"
#include "tests/logic/meaning.h"
#include "tests/logic/random_phrases.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

using namespace logic;

std::vector<Semantics> everySemantics() {
  std::vector<Semantics> all;
  for (const auto division : {Division::Truncate, Division::Floor, Division::Euclid}) {
    for (const auto zero : {ZeroDivision::Trap, ZeroDivision::Zero}) {
      for (const auto logic : {Logic::Strict, Logic::ShortCircuit}) {
        all.push_back({division, zero, logic});
      }
    }
  }
  return all;
}

// The program is one `print` or one `assert`. It is encoded on unknowns that are given their values
// afterwards, and again on the values themselves, which takes the paths that fold constants.
void expectAgreement(z3::context& context, const Program& program, const State& state) {
  const Terms unknowns = unknownsFor(context, program.names);
  Terms values;
  for (const mpz_class& value : state) values.push_back(numeral(context, value));
  const auto evaluated = [&](const z3::expr& term) {
    return replaced(term, unknowns, values).simplify();
  };
  for (const Semantics& semantics : everySemantics()) {
    RecordedWorld world;
    const std::optional<Stop> stop = runBigStep(program, {semantics, {}}, state, world).stop;
    for (const Terms& terms : {unknowns, values}) {
      Encoder encoder(context, semantics, terms);
      const auto* print = as<Print>(*program.body);
      const z3::expr result =
          evaluated(print ? encoder.encode(*print->value)
                          : encoder.encode(*as<Assert>(*program.body)->condition));
      const auto trap = std::ranges::find_if(
          encoder.traps, [&](const Trap& each) { return evaluated(each.condition).is_true(); });
      ASSERT_EQ(trap != encoder.traps.end(), statusOf(stop) == ExitStatus::DivisionByZero);
      if (trap != encoder.traps.end()) {
        EXPECT_EQ(trap->obligation.position, stop->position);
      } else if (print) {
        EXPECT_EQ(logic::valueOf(result).get_str() + "\n", world.output);
      } else {
        EXPECT_TRUE(stop ? result.is_false() : result.is_true());
      }
    }
  }
}

TEST(Encoding, DividesAsTheInterpreterDoes) {
  z3::context context;
  const mpz_class huge("100000000000000000000003");
  const State operands{-huge, -7, -6, -2, -1, 0, 1, 2, 6, 7, huge};
  for (const std::string source : {"print a / b", "print a % b"}) {
    const Program program = parsed(source);
    for (const mpz_class& a : operands) {
      for (const mpz_class& b : operands) {
        SCOPED_TRACE(source + " with " + a.get_str() + " and " + b.get_str());
        expectAgreement(context, program, {a, b});
      }
    }
  }
}

TEST(Encoding, AgreesWithTheInterpreterOnRandomExpressions) {
  z3::context context;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    RandomPhrases phrases(seed);
    const std::string source =
        seed % 3 == 0 ? "print " + phrases.arith(3) : "assert " + phrases.boolean(2, 2);
    SCOPED_TRACE(source);
    const Program program = parsed(source);
    expectAgreement(context, program, phrases.state(program.names));
  }
}

TEST(Decoding, KeepsTheMeaningOfRemaindersAndQuotients) {
  z3::context context;
  const z3::expr x = context.int_const("x");
  for (const z3::expr& formula : {z3::mod(x, 3) == 2, z3::mod(x, 3) == 0, 2 * (x / 3) - x >= 1,
                                  z3::ite(x > 0, x, -x) <= 4, 3 - x < 0}) {
    for (const Semantics& semantics : everySemantics()) {
      const PredicatePtr predicate = decode(formula, {x}, semantics);
      for (int value = -8; value <= 8; ++value) {
        EXPECT_EQ(isTrue(*predicate, {value}, semantics),
                  replaced(formula, {x}, {context.int_val(value)}).simplify().is_true())
            << formula << " at " << value;
      }
    }
  }
}

// The third query is about the divisor.
TEST(SmtLib, IsAScriptThatASolverAnswers) {
  const ChildResult result =
      runImp({"verify", "--smtlib", "-e", "assert año + abs = abs + año; assert x' / 2 * 2 = x'"});
  z3::context context;
  EXPECT_STREQ(Z3_eval_smtlib2_string(context, result.output.c_str()), "unsat\nsat\nunsat\n");
}

TEST(SmtLib, GrowsSlowlyWithAChainOfIfs) {
  const auto sizeFor = [](std::size_t length) {
    const std::string chain = repeated("if x > y then x := x - y else y := y + x;", length);
    const ChildResult result =
        runImp({"verify", "--smtlib", "--timeout", "120", "-e", chain + "assert x != y"});
    EXPECT_EQ(result.status, 0);
    return result.output.size();
  };
  EXPECT_LT(sizeFor(200), 5 * sizeFor(100));
}

}  // namespace
}  // namespace imp::test
