// Tests that all four interpreters end a run in the same, expected way, including at errors and
// limits.
#include "tests/interp/showing.h"

namespace imp::test {
namespace {

void expectRun(const Program& program, const std::string& expected, Limits limits = {},
               const Lines& input = {}) {
  const Settings settings = settingsOf(program, limits);
  EXPECT_EQ(runOf(runBigStep, program, settings, input), expected);
  for (const auto& [name, interpreter] : otherInterpreters) {
    EXPECT_EQ(runOf(interpreter, program, settings, input), expected) << name;
  }
}

Limits bits(std::uint64_t most) { return {most, std::nullopt}; }

TEST(Interpreters, Compute) {
  expectRun(parsed("input n; f := 1; while n > 0 do { f := f * n; n := n - 1 }; print f"),
            "15511210043330985984000000\nends f=15511210043330985984000000", {}, {"25"});
}

TEST(Interpreters, UndoScopesAfterAnError) {
  expectRun(parsed("x := 1; newvar x := 2 in newvar x := 3 in { y := x; y := y / 0 }"),
            "zero at 1:60 x=1 y=3");
}

TEST(Interpreters, StopAtTheFirstError) {
  expectRun(parsed("x := 1 / 0 + 1 % 0"), "zero at 1:8");
  expectRun(parsed("assert 1 / 0 < 1 % 0"), "zero at 1:10");
  expectRun(parsed("x := 1 / 0 + 256"), "zero at 1:8", bits(8));
  expectRun(parsed("x := 256 + 1 / 0"), "bits at 1:6", bits(8));
}

TEST(Interpreters, HintOnlyWhereShortCircuitWouldSkip) {
  expectRun(parsed("assert false and 1 / 0 = 0"), "zero at 1:20 needlessly");
  expectRun(parsed("assert true or (true and 1 / 0 = 0)"), "zero at 1:28 needlessly");
  expectRun(parsed("assert true and 1 / 0 = 0"), "zero at 1:19");
  expectRun(parsed("assert false and true or 1 / 0 = 0"), "zero at 1:28");
}

TEST(Interpreters, NameBadInput) {
  expectRun(parsed("x := 1; input y"), "no input at 1:9 `` into y x=1");
  expectRun(parsed("x := 1; input x"), "bad input at 1:9 `1,000` into x x=1", {}, {"1,000"});
}

TEST(Interpreters, CountBodiesEntered) {
  const Program nested = parsed("while x < 2 do { x := x + 1; repeat y := y + 1 until true }");
  expectRun(nested, "ends x=2 y=2", {.maxIterations = 4});
  expectRun(nested, "iterations at 1:30 x=2 y=1", {.maxIterations = 3});
  expectRun(nested, "iterations at 1:1 x=1 y=1", {.maxIterations = 2});
  expectRun(parsed("while false do skip; if true then x := 1"), "ends x=1", {.maxIterations = 0});
}

TEST(Interpreters, CheckANumeralOnlyWhenItIsEvaluated) {
  expectRun(parsed("print 255; x := 256"), "255\nbits at 1:17", bits(8));
  expectRun(parsed("// imp: logic=short-circuit\nassert true or 256 = 0"), "ends", bits(8));
}

// The parser's own limits are tested elsewhere; building the trees here is much quicker.
template <class Wrap>
Program nested(const std::string& source, const Wrap& wrap) {
  Program program = parsed(source);
  for (int depth = 0; depth < 10'000; ++depth) program.body = wrap(program.body);
  return program;
}

TEST(Interpreters, TakeTheDeepestCommands) {
  const Program parts = parsed("x := x + 1");
  const ArithPtr successor = as<Assign>(*parts.body)->value;
  expectRun(nested("x := x + 1; print x",
                   [&](const CommandPtr& body) {
                     return makeCommand(NewVar{Variable{0}, successor, body});
                   }),
            "10001\nends");
  expectRun(
      nested("x := 1",
             [&](const CommandPtr& body) {
               return makeSequence({makeCommand(Repeat{body, makeBool(Truth{true})}), parts.body});
             }),
      "ends x=10001");
}

TEST(Interpreters, TakeTheDeepestExpression) {
  expectRun(nested("print 0",
                   [](const CommandPtr& print) {
                     const Operation sum{Operator::Add, as<Print>(*print)->value, makeInteger(1)};
                     return makeCommand(Print{makeArith(sum)});
                   }),
            "10000\nends");
}

TEST(Interpreters, TakeALongSequence) {
  Program program = parsed("x := x + 1");
  program.body = makeSequence(std::vector(100'000, program.body));
  expectRun(program, "ends x=100000");
}

}  // namespace
}  // namespace imp::test
