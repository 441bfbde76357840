// Tests of derivation trees. The expected trees follow from the big-step rules in docs/rules.md.
// Every rule of the core language appears in at least one tree.
#include "interp/derivation.h"

#include "tests/interp/showing.h"

namespace imp::test {
namespace {

Derived derived(const std::string& source, const Lines& input = {}, std::uint64_t maxNodes = 1000) {
  const Program program = parsed(source);
  RecordedWorld world(input);
  return derive(program.body, program, settingsOf(program), zeros(program), world, maxNodes);
}

// RULE=value(premises), with `!` after a rule that concludes `err`.
std::string shapeOf(const Derivation& node) {
  std::string premises;
  for (const Derivation& premise : node.premises) {
    premises += (premises.empty() ? "" : " ") + shapeOf(premise);
  }
  const bool isLiteral = node.value == node.phrase;
  return node.rule + (node.fails() ? "!" : "") +
         (node.value.empty() || isLiteral ? "" : "=" + node.value) +
         (premises.empty() ? "" : "(" + premises + ")");
}

std::string tree(const std::string& source, const Lines& input = {}) {
  return shapeOf(derived(source, input).tree.value());
}

// The tree of the expression in a command that has just one.
std::string subtree(const std::string& source) {
  return shapeOf(derived(source).tree.value().premises.at(0));
}

const std::string trap = "DIV0!(NUM NUM)";
const std::string failingTest = "EQ-0!(" + trap + ")";

TEST(Derivation, Arithmetic) {
  EXPECT_EQ(subtree("print -(x + 2) * (7 - 4)"), "MUL=-6(NEG=-2(ADD=2(VAR=0 NUM)) SUB=3(NUM NUM))");
  EXPECT_EQ(subtree("print 17 / 2 % 3"), "MOD-1=2(DIV-1=8(NUM NUM) NUM)");
  EXPECT_EQ(subtree("// imp: zero-division=zero\nprint 7 % (1 / 0)"),
            "MOD-Z=7(NUM DIV-Z=0(NUM NUM))");
}

TEST(Derivation, ArithmeticErrors) {
  EXPECT_EQ(subtree("print 1 % 0"), "MOD0!(NUM NUM)");
  EXPECT_EQ(subtree("print -(1 / 0)"), "NEG-0!(" + trap + ")");
  const std::map<std::string, std::string> names{
      {"+", "ADD"}, {"-", "SUB"}, {"*", "MUL"}, {"/", "DIV"}, {"%", "MOD"}};
  for (const auto& [symbol, name] : names) {
    EXPECT_EQ(subtree("print 1 / 0 " + symbol + " 1"), name + "-2!(" + trap + ")");
    EXPECT_EQ(subtree("print 1 " + symbol + " (1 / 0)"), name + "-3!(NUM " + trap + ")");
  }
}

TEST(Derivation, Comparisons) {
  const std::vector<std::array<std::string, 3>> relations{
      {"=", "EQ", "false"}, {"!=", "NE", "true"}, {"<", "LT", "true"},
      {"<=", "LE", "true"}, {">", "GT", "false"}, {">=", "GE", "false"}};
  for (const auto& [symbol, name, value] : relations) {
    EXPECT_EQ(subtree("assert 1 " + symbol + " 2"), name + "=" + value + "(NUM NUM)");
    EXPECT_EQ(subtree("assert 1 / 0 " + symbol + " 2"), name + "-0!(" + trap + ")");
    EXPECT_EQ(subtree("assert 2 " + symbol + " 1 / 0"), name + "-1!(NUM " + trap + ")");
  }
}

TEST(Derivation, StrictLogic) {
  EXPECT_EQ(subtree("assert not true and not false"),
            "AND=false(NOT1=false(TRUE) NOT2=true(FALSE))");
  EXPECT_EQ(subtree("assert true or false"), "OR=true(TRUE FALSE)");
  EXPECT_EQ(subtree("assert not 1 / 0 = 0"), "NOT-0!(" + failingTest + ")");
  EXPECT_EQ(subtree("assert 1 / 0 = 0 and true or true"), "OR-0!(AND-0!(" + failingTest + "))");
  EXPECT_EQ(subtree("assert true or false and 1 / 0 = 0"),
            "OR-1!(TRUE AND-1!(FALSE " + failingTest + "))");
}

TEST(Derivation, ShortCircuitLogic) {
  const std::string start = "// imp: logic=short-circuit\nassert ";
  EXPECT_EQ(subtree(start + "true and false"), "E1=false(TRUE FALSE)");
  EXPECT_EQ(subtree(start + "false and 1 / 0 = 0"), "E2=false(FALSE)");
  EXPECT_EQ(subtree(start + "true or 1 / 0 = 0"), "OU1=true(TRUE)");
  EXPECT_EQ(subtree(start + "false or true"), "OU2=true(FALSE TRUE)");
  EXPECT_EQ(subtree(start + "false or 1 / 0 = 0"), "OU2!(FALSE " + failingTest + ")");
}

TEST(Derivation, Commands) {
  EXPECT_EQ(tree("input x; print x; skip", {"4"}), "SEQ(INPUT SEQ(PRINT(VAR=4) SKIP))");
  EXPECT_EQ(tree("if true then if false then x := 1"), "IF-T(TRUE IF-F(FALSE SKIP))");
  EXPECT_EQ(tree("while x < 1 do x := 1"),
            "WHILE-T(LT=true(VAR=0 NUM) ASS(NUM) WHILE-F(LT=false(VAR=1 NUM)))");
  EXPECT_EQ(tree("repeat input x until x = 1", {"0", "1"}),
            "REPEAT-F(INPUT EQ=false(VAR=0 NUM) REPEAT-T(INPUT EQ=true(VAR=1 NUM)))");
  EXPECT_EQ(tree("newvar x := 3 in print x; print x"),
            "SEQ(NEWVAR(NUM PRINT(VAR=3)) PRINT(VAR=0))");
  EXPECT_EQ(tree("assert true"), "ASSERT-T(TRUE)");
}

TEST(Derivation, CommandErrors) {
  EXPECT_EQ(tree("skip; x := 1 / 0; skip"), "SEQ!(SKIP SEQ-0!(ASS-0!(" + trap + ")))");
  EXPECT_EQ(tree("if 1 / 0 = 0 then skip"), "IF-0!(" + failingTest + ")");
  EXPECT_EQ(tree("while 1 / 0 = 0 do skip"), "WHILE-0!(" + failingTest + ")");
  EXPECT_EQ(tree("while true do input x"), "WHILE-1!(TRUE INPUT-0!)");
  EXPECT_EQ(tree("newvar x := 1 / 0 in skip"), "NEWVAR-0!(" + trap + ")");
  EXPECT_EQ(tree("print 1 / 0"), "PRINT-0!(" + trap + ")");
  EXPECT_EQ(tree("repeat assert false until true"), "REPEAT-0!(ASSERT-F!(FALSE))");
  EXPECT_EQ(tree("repeat skip until 1 / 0 = 0"), "REPEAT-1!(SKIP " + failingTest + ")");
  EXPECT_EQ(tree("assert 1 / 0 = 0"), "ASSERT-0!(" + failingTest + ")");
}

TEST(Derivation, ALocalIsInTheStateOnlyWithinItsScope) {
  const Derivation root = derived("newvar t := 1 in { y := t; assert false }").tree.value();
  const Derivation& body = root.premises.at(1);
  EXPECT_EQ(*root.before, (Bindings{{"y", "0"}}));
  EXPECT_EQ(*body.before, (Bindings{{"y", "0"}, {"t", "1"}}));
  EXPECT_EQ(*body.after, (Bindings{{"y", "1"}, {"t", "1"}}));
  EXPECT_EQ(*root.after, (Bindings{{"y", "1"}}));
}

auto isRefusedFor(const std::string& reason) {
  return testing::ThrowsMessage<Failure>(testing::HasSubstr(reason));
}

TEST(Derivation, NodeLimit) {
  EXPECT_TRUE(derived("x := 1 + 2", {}, 4).tree);
  EXPECT_THAT([] { derived("x := 1 + 2", {}, 3); }, isRefusedFor("more than 3 nodes"));
}

TEST(Derivation, TheDeepestTreeFitsTheStack) {
  EXPECT_THAT([] { derived("while true do skip", {}, largestMaxNodes); }, isRefusedFor("nodes"));
}

TEST(Derivation, TextLimit) {
  const std::string source = "while true do " + repeated("x", 100'000) + " := 1";
  EXPECT_THAT([&] { derived(source); }, isRefusedFor("64 MiB"));
}

}  // namespace
}  // namespace imp::test
