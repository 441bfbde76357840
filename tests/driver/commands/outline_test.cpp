// Proof outlines: those that users write, and those that `imp verify --outline` does.
#include <gmock/gmock.h>

#include <filesystem>
#include <regex>
#include <set>

#include "interp/big_step.h"
#include "tests/logic/random_phrases.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::HasSubstr;

ChildResult checked(const std::string& outline) {
  return runImp({"verify", "--timeout", "120", "-e", outline});
}

TEST(Outline, AFailingStepIsNamedWithAState) {
  const ChildResult result = checked("{x = 5}\ny := x + 1\n{y > 5}\nz := y\n{z = 6}");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.output, HasSubstr(":3:1: proved"));
  EXPECT_THAT(result.output,
              testing::ContainsRegex(
                  ":5:1: refuted.*\n  the step from the assertion at 3:1 fails with .*y = [789]"));
  EXPECT_EQ(checked("{x = 5}\ny := x + 1\n{y = 100}").status, 1);
}

TEST(Outline, AChainOfConsequenceIsCheckedLinkByLink) {
  EXPECT_EQ(checked("{x = 5} => {x > 2} => {x + 1 > 3} x := x + 1 {x > 3}").status, 0);
  EXPECT_EQ(checked("{x = 5} => {x > 2} => {x = 5} skip {true}").status, 1);
}

TEST(Outline, TheAssertionBeforeALoopIsItsWholeInvariant) {
  const std::string loop = " while i < n do i := i + 1 {i = n and k = 1}";
  EXPECT_EQ(checked("{n >= 0} k := 1; i := 0; {i <= n and k = 1}" + loop).status, 0);
  EXPECT_EQ(checked("{n >= 0} k := 1; i := 0; {i <= n}" + loop).status, 1);
  EXPECT_EQ(checked("{n >= 0} k := 1; i := 0; {i = 0 and k = 1}" + loop).status, 1);
}

TEST(Outline, APreconditionBeforeALoopIsTriedAsItsInvariantFirst) {
  const ChildResult result = checked("{x >= 0} while x > 0 do x := x - 1 {x = 0}");
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.output, HasSubstr("proved: the invariant is preserved"));
  EXPECT_THAT(result.output, testing::Not(HasSubstr("inferred")));
}

TEST(Outline, APreconditionThatIsNoInvariantIsOnlyThePrecondition) {
  for (const char* triple :
       {"{x = 3} while x > 0 do x := x - 1 {x = 0}",
        "{x = 3} repeat x := x - 1 until x = 0 {x = 0}",
        "{x = 3} while x > 0 invariant x >= 0 do x := x - 1 {x = 0}",
        "{x = 3} while x > 0 do x := x - 1 {x = 0} y := x {y = 0}",
        "{x = a and y = 0 and a >= 0} while x > 0 do { x := x - 1; y := y + 2 } {y = 2 * a}"}) {
    const ChildResult result = checked(triple);
    EXPECT_EQ(result.status, 0) << result.output;
    EXPECT_THAT(result.output, HasSubstr(":1:1: note: the precondition does not serve"));
    const ChildResult outline = runImp({"verify", "--outline", "--timeout", "120", "-e", triple});
    EXPECT_EQ(outline.status, 0) << outline.errors;
    EXPECT_EQ(checked(outline.output).status, 0) << outline.output;
  }
}

TEST(Outline, AFalseTripleAboutALoopIsRefutedByARun) {
  const ChildResult result = checked("{x = 3} while x > 0 do x := x - 1 {x = 1}");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.output, HasSubstr("x=3 --state"));
}

TEST(Outline, AWrongStepInsideTheFirstLoopIsStillRefuted) {
  const ChildResult result =
      checked("{x >= 0} while x > 0 do { {x > 0} x := x - 1 {x > 5} skip } {x = 0}");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.output, HasSubstr("the step from the assertion at 1:27 fails"));
}

TEST(Outline, MayHaveAnInferredInvariantAboutAnArraysLength) {
  const std::string filling = "array a[n]; i := 0; while i < n do { a[i] := i; i := i + 1 }";
  for (const std::string& program : {filling, "{ " + filling + " }; skip",
                                     "proc f(k) ensures result = k { return k } " + filling}) {
    for (const char* form : {"--outline", "--derivation"}) {
      const ChildResult result =
          runImp({"verify", form, "--timeout", "120", "-e", "requires n >= 0; " + program});
      EXPECT_EQ(result.status, 0) << program << result.errors;
      EXPECT_THAT(result.output, HasSubstr("length(a)"));
    }
  }
}

TEST(Outline, AStepInDeadCodeIsCheckedToo) {
  EXPECT_EQ(checked("{x = 1} if x = 2 then { {true} y := 1 {y = 2} } else skip {true}").status, 1);
}

TEST(Outline, CanBeFormatted) {
  EXPECT_EQ(runImp({"fmt", "-e", "{x>=0} x:=x+1 {x>0}"}).output,
            "{ x >= 0 }\nx := x + 1\n{ x > 0 }\n");
}

TEST(Outline, ARunIgnoresIt) {
  EXPECT_EQ(runImp({"run", "-e", "{x = 5} y := x + 1 {y = 100 and z > 0}"}).output,
            "x = 0\ny = 1\n");
}

TEST(Outline, OfEachExampleIsAcceptedAndRunsAlike) {
  for (const auto& entry : std::filesystem::directory_iterator(inSource("examples/verified"))) {
    const ChildResult outline = runImp({"verify", "--outline", entry.path(), "--timeout", "120"});
    ASSERT_EQ(outline.status, 0) << entry.path() << outline.errors;
    EXPECT_EQ(runImp({"verify", "-e", outline.output, "--timeout", "120"}).status, 0)
        << outline.output;
    EXPECT_THAT(runImp({"equiv", "-e", outline.output, entry.path(), "--timeout", "1"}).status,
                testing::AnyOf(0, 5));
  }
}

// Whether some run reaches the assertion on this line, with it false. `text` has one to a line.
bool isSeenFalse(const std::vector<std::string>& lines, std::size_t changed,
                 const std::string& predicate, RandomPhrases& phrases) {
  std::string source =
      "int x, y, z, x'; assume " + lines.front().substr(1, lines.front().size() - 2) + ";\n";
  for (std::size_t index = 1; index < lines.size(); ++index) {
    const bool isAssertion = std::regex_match(lines[index], std::regex(" *\\{ .* \\}"));
    if (index == changed) source += "; if not (" + predicate + ") then print 987654321;\n";
    if (!isAssertion) source += lines[index] + "\n";
  }
  const Program program = parsed(source);
  for (int run = 0; run < 30; ++run) {
    RecordedWorld world(phrases.input());
    runBigStep(program, {{}, {4096, 200}}, phrases.state(program.names), world);
    if (world.output.find("987654321\n") != std::string::npos) return true;
  }
  return false;
}

TEST(Outline, OfGeneratedProgramsIsAcceptedUnlessItIsMadeFalse) {
  const char* wanted = std::getenv("IMP_OUTLINE_PROGRAMS");
  const int count = wanted ? std::stoi(wanted) : 15;
  // Of the programs in the ordinary run, the prover decides all but these, so which ones are used
  // does not depend on the speed of the machine. A longer run meets more, and cannot wait for them.
  const std::set<std::uint64_t> undecidedSeeds{1, 4, 25};
  const std::string seconds = wanted ? "2" : "120";
  int outlined = 0;
  int without = 0;
  int falsified = 0;
  for (std::uint64_t seed = 0; outlined < count; ++seed) {
    if (undecidedSeeds.contains(seed)) continue;
    RandomPhrases phrases(seed);
    std::string source = "requires " + phrases.boolean(0, 0) + ";\n";
    source += "ensures " + phrases.boolean(0, 0);
    source += " or " + phrases.boolean(0, 0) + ";\n";
    source += std::regex_replace(phrases.command(3, true), std::regex(" [/%] "), " - ");
    SCOPED_TRACE(source);
    const int status = runImp({"verify", "-e", source, "--timeout", seconds}).status;
    EXPECT_TRUE(wanted || status == 0 || status == 1) << "seed " << seed;
    if (status != 0) continue;
    const ChildResult outline = runImp({"verify", "--outline", "-e", source, "--timeout", seconds});
    if (outline.status == 5) {
      ++without;
      continue;
    }
    ASSERT_EQ(outline.status, 0) << outline.errors;
    ++outlined;
    EXPECT_EQ(checked(outline.output).status, 0) << outline.output;

    std::vector<std::string> lines;
    std::vector<std::size_t> assertions;
    std::istringstream stream(outline.output);
    for (std::string line; std::getline(stream, line); lines.push_back(line)) {
      if (!lines.empty() && std::regex_match(line, std::regex(" *\\{ .* \\}")))
        assertions.push_back(lines.size());
    }
    const std::size_t changed = assertions.at(phrases.random.below(assertions.size()));
    const std::string predicate = phrases.boolean(0, 0);
    if (!isSeenFalse(lines, changed, predicate, phrases)) continue;
    ++falsified;
    lines[changed] = "{ " + predicate + " }";
    std::string wrong;
    for (const std::string& line : lines) wrong += line + "\n";
    const ChildResult refusal = runImp({"verify", "-e", wrong, "--timeout", seconds});
    EXPECT_NE(refusal.status, 0) << wrong;
    if (!wanted) EXPECT_THAT(refusal.output, testing::Not(HasSubstr("the time ran out"))) << wrong;
  }
  std::cout << outlined << " outlined, " << without << " without an outline, " << falsified
            << " made false\n";
  EXPECT_GT(falsified, count / 4);
  EXPECT_LE(without, count / 5);
}

}  // namespace
}  // namespace imp::test
