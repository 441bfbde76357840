// Tests of the mutation-based part of the fuzzer: the optimiser's report, the random and directed
// mutations, and the scheduler that chooses each seed's program.
#include <gmock/gmock.h>

#include "fuzz/case_scheduler.h"
#include "fuzz/constructs.h"
#include "fuzz/generation/example.h"
#include "fuzz/mutation/invalidation.h"
#include "fuzz/mutation/mutations.h"
#include "interp/big_step.h"
#include "lang/variables.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::HasSubstr;

const std::string dividing =
    "// input: 9 1009\n"
    "input n; input m; array a[n];\n"
    "while i < n do {\n"
    "  s := (s * i + 777) % m;\n"
    "  a[i] := s;\n"
    "  i := i + 1\n"
    "};\n"
    "print s + a[3]";

GeneratedCase caseOf(const std::string& source) {
  Random random(0);
  return caseFrom({"test.imp", source}, {}, random).value();
}

std::vector<codegen::Reliance> reliancesOn(const Program& program, const std::string& rule) {
  std::vector<codegen::Reliance> all = codegen::reportOn(program, {}).reliances;
  std::erase_if(all, [&](const codegen::Reliance& each) { return each.rule != rule; });
  return all;
}

std::string outputOf(const GeneratedCase& generated) {
  RecordedWorld world(generated.inputs.front());
  runBigStep(generated.program, generated.settings, State(generated.program.names.size()), world);
  return world.output;
}

std::uint32_t lineOf(const std::string& source, std::size_t offset) {
  return 1 + std::ranges::count(source.substr(0, offset), '\n');
}

TEST(Report, SaysWhatARewriteReliesOn) {
  const std::vector<codegen::Reliance> reciprocals = reliancesOn(parsed(dividing), "reciprocals");
  const auto use =
      std::ranges::find(reciprocals, 4U, [](const auto& each) { return each.use.line; });
  ASSERT_NE(use, reciprocals.end());
  const auto divisor = std::ranges::find(use->facts, "m", &codegen::Fact::variable);
  ASSERT_NE(divisor, use->facts.end());
  EXPECT_TRUE(divisor->isDirect);
  EXPECT_GE(divisor->low.value(), 0);

  std::string changing = dividing;
  changing.insert(changing.find("  a[i]"), "  if i = 4 then m := m + 1;\n");
  EXPECT_TRUE(reliancesOn(parsed(changing), "reciprocals").empty());
  EXPECT_NE(codegen::reportOn(parsed(changing), {}).features,
            codegen::reportOn(parsed(dividing), {}).features);
}

TEST(Report, TheCorpusReachesEveryRuleThatASmallProgramCan) {
  std::set<std::string> reached{"spilling"};
  for (const CorpusEntry& entry : builtInCorpus()) {
    Random random(1);
    const std::optional<GeneratedCase> made = caseFrom(entry, {}, random);
    if (!made) continue;
    for (const codegen::Reliance& each : codegen::reportOn(made->program, {}).reliances)
      reached.insert(each.rule);
  }
  EXPECT_THAT(reached, testing::UnorderedElementsAreArray(codegen::reportedRules()));
}

TEST(Invalidation, TakesEveryRouteToAnIntegerAndToAnArray) {
  const GeneratedCase original = caseOf(dividing);
  const codegen::Reliance reliance = reliancesOn(original.program, "reciprocals").back();
  for (const std::string name : {"m", "a"}) {
    std::set<std::string> effective;
    for (std::uint64_t seed = 0; seed < 240; ++seed) {
      Program changed = original.program;
      const RouteTemplate& routeTemplate = routeTemplates()[seed % routeTemplates().size()];
      const codegen::Fact fact{name, 1, 9};
      if (!invalidate(changed, {&reliance, &fact, &routeTemplate, seed, seed + 1, seed + 2}))
        continue;
      const std::optional<GeneratedCase> mutant = caseFrom(changed, original, "");
      if (mutant && outputOf(*mutant) != outputOf(original))
        effective.insert(routeNames[static_cast<std::size_t>(routeTemplate.route)]);
    }
    EXPECT_THAT(effective, testing::UnorderedElementsAreArray(routeNames)) << name;
  }
}

// This optimiser overlooks whatever a handler does.
TEST(DirectedMutants, ChoosesTheRouteThatIsOverlooked) {
  const FuzzCase parent{caseOf(dividing), "", codegen::reportOn(caseOf(dividing).program, {})};
  codegen::Reliance reliance = reliancesOn(parent.generated.program, "reciprocals").back();
  const std::string& source = parent.generated.source;
  reliance.use = {lineOf(source, source.find("s := (s")), 99};
  reliance.facts = {{"m", 1, 9}};
  const auto faultyReport = [&](const GeneratedCase& mutant) {
    codegen::Report report;
    const std::size_t use = mutant.source.find("s := (s * i + 777) % m");
    if (mutant.source.find("catch") == std::string::npos || use == std::string::npos) return report;
    report.reliances.assign(9, reliance);
    for (codegen::Reliance& each : report.reliances) each.use.line = lineOf(mutant.source, use);
    return report;
  };
  int found = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Random random(seed);
    const DirectedMutants made = searchForMutants(parent, reliance, {}, faultyReport, random);
    if (!made.survived) continue;
    ++found;
    EXPECT_EQ(made.survived, Route::Handler);
    EXPECT_THAT(made.mutants.front().generated.source,
                testing::StartsWith("// changes m in a handler"));
  }
  // Seven attacks in ten try a handler.
  EXPECT_GE(found, 10);
}

TEST(Mutation, EachKindMakesProgramsThatRun) {
  const GeneratedCase original = caseOf(dividing);
  const Program donor = parsed("proc f(x) { return x * 31337 } while y < 3 do y := y + f(1)");
  std::set<std::string> kinds;
  bool hasSpliced = false;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    Random random(seed);
    Program changed = original.program;
    const std::optional<std::string> kind = mutate(changed, donor, {}, random);
    const std::optional<GeneratedCase> mutant =
        kind ? caseFrom(changed, original, "") : std::nullopt;
    if (!mutant) continue;
    kinds.insert(*kind);
    hasSpliced = hasSpliced || mutant->source.find("31337") != std::string::npos;
    // These two only move code.
    if (*kind == "moves a command into a procedure" || *kind == "passes an array by two names")
      EXPECT_EQ(outputOf(*mutant), outputOf(original)) << mutant->source;
  }
  EXPECT_EQ(kinds.size(), 12U);
  EXPECT_TRUE(hasSpliced);
}

TEST(Mutation, AProgramThatWouldTakeTooMuchIsDropped) {
  const GeneratedCase parent = caseOf("print 1");
  for (const char* source : {"while true do skip", "array a[100000000]", "print 2 ^ 100000",
                             "proc f() { f(); f() } f()"})
    EXPECT_FALSE(caseFrom(parsed(source), parent, "")) << source;
  EXPECT_TRUE(caseFrom(parsed("print 1 / 0"), parent, ""));
}

TEST(CaseScheduler, ASeedGivesOneProgramWhateverCameBefore) {
  CaseScheduler inOrder({}, {});
  std::set<std::string> origins;
  for (std::uint64_t seed = 90; seed < 140; ++seed) origins.insert(inOrder.of(seed).origin);
  EXPECT_THAT(origins, testing::ElementsAre("corpus", "disturbed", "generated", "mutated"));
  CaseScheduler alone({}, {});
  alone.isolateOptimiser(patienceSeconds);
  EXPECT_EQ(alone.of(139).generated.source, inOrder.of(139).generated.source);
}

TEST(CaseScheduler, MutantsKeepToTheOptions) {
  CaseScheduler cases({3, 16, {"newvar", "remainder"}, {{"division", "floor"}}}, {});
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    GeneratedCase made = cases.of(seed).generated;
    EXPECT_THAT(featuresIn(made.program),
                testing::Each(testing::Not(testing::AnyOf("newvar", "remainder", "procedures"))));
    EXPECT_THAT(made.source, HasSubstr("// imp: division=floor"));
    made.settings.limits.maxBits = 15;
    for (const Words& input : made.inputs) {
      RecordedWorld world(input);
      const std::optional<Stop> stop =
          runBigStep(made.program, made.settings, State(made.program.names.size()), world).stop;
      EXPECT_TRUE(!stop || stop->cause != Stop::Cause::NumberLimit) << made.source;
    }
  }
}

TEST(CaseScheduler, TheUsersCorpusIsMutated) {
  CaseScheduler cases(
      {}, {{"mine.imp", "input n; while n > 0 do { marker := marker + n; n := n - 1 }"}});
  int uses = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed)
    uses += cases.of(seed).generated.source.find("marker") != std::string::npos ? 1 : 0;
  EXPECT_GT(uses, 5);
}

}  // namespace
}  // namespace imp::test
