#include "codegen/passes/pipeline.h"

#include "codegen/analysis/verifier.h"
#include "codegen/mir/builder.h"
#include "codegen/mir/printer.h"
#include "codegen/passes/passes.h"

namespace imp::codegen::mir {
namespace {

constexpr auto allPasses = std::to_array<Pass>({
    // Inlining happens while the plan is built. This entry lets --print-after and --disable-pass
    // name it.
    {inliningPass, "Puts the bodies of small procedures in place of their calls", [](Function&) {}},
    {"speculation", "Guards the ranges that the whole program leads one to expect",
     addSpeculativeGuards},
    {"unrolling", "Writes out the iterations of a short loop with constant bounds", unrollLoops},
    {"headroom", "Adds cheap guards that make dearer checks needless", addHeadroomGuards},
    {"low-bits", "Computes only the low bits of what is taken modulo a power of two", takeLowBits},
    {"check-elimination", "Removes the checks that the ranges show cannot fail", eliminateChecks},
    {"bounds-check-hoisting", "Tests a loop's indices once, in front of it", hoistBoundsChecks},
    {"accumulators", "Keeps the small sums of an inner loop in 32 bits", addAccumulators},
    {"check-merging", "Tests an index that both arms of an `if` use in front of it",
     mergeBoundsChecks},
    {"spilling", "Leaves the least used of many variables in their slots", spillVariables},
    {"narrowing", "Gives each value the narrowest type that holds its range", narrowTypes},
    {"reciprocals", "Divides by a loop-invariant divisor with a product", addReciprocals},
    {"division", "Chooses the cheapest method for each division", chooseDivisions},
    {"if-conversion", "Turns a small `if` with checks into selects", convertBranches},
    {"forced-exits", "Under --force-side-exits, deoptimises for no reason", forceSideExits, true},
    {"check-ranges", "Under --check-ranges, asserts every range", assertRanges, true},
});
constexpr std::size_t passesThatAddGuards = 4, passesOnChecks = 6;

// Replaces the first unreachable statement of each list by a side exit, and drops the statements
// after it. A side exit is correct even if the analysis was wrong.
void removeUnreached(Statements& statements) {
  for (std::size_t index = 0; index < statements.size(); ++index) {
    Statement& each = statements[index];
    removeUnreached(each.body);
    removeUnreached(each.alternative);
    if (each.isReached || !each.step) continue;
    // An unrolled loop has its frame state on the mark that starts it.
    if (!each.state && !each.body.empty()) each.state = each.body.front().state;
    each = {.kind = Kind::Exit, .step = each.step, .state = each.state, .isReached = false};
    statements.resize(index + 1);
  }
}

// A cheap fingerprint of the function. A pass that changes what can be proved changes one of these
// counts, and range analysis then runs again.
std::array<std::size_t, 3> shapeOf(const Function& function) {
  std::size_t statements = 0;
  std::size_t guards = 0;
  std::size_t nodes = 0;
  forEachStatement(function.body, [&](const Statement&) { ++statements; });
  forEachNodeIn(function.body, [&](const Node& node) {
    guards += node.check == Check::Exits ? 1 : 0;
    ++nodes;
  });
  return {statements, guards, nodes};
}

void runPasses(std::span<const Pass> some, Function& function, const Watch& watch) {
  for (const Pass& pass : some) {
    if (!function.plan.tuning.disabledPasses.contains(pass.name)) pass.run(function);
    watch(pass.name);
  }
}

void runFirst(std::size_t count, Function& function, const Watch& watch) {
  inferRanges(function);
  watch(nullptr);
  for (std::size_t index = 0; index < passesThatAddGuards; ++index) {
    const auto before = shapeOf(function);
    runPasses(passes().subspan(index, 1), function, watch);
    if (shapeOf(function) == before) continue;
    inferRanges(function);
    watch(nullptr);
  }
  removeUnreached(function.body);
  watch(nullptr);
  runPasses(passes().first(count).subspan(passesThatAddGuards), function, watch);
}

// Replaces the body by a side exit. For a loop, the exit resumes at the first step inside it,
// because resuming at the loop itself would lead generic code straight back here.
void fallBack(Function& function) {
  Version version{function.arithmetic, function.entry};
  for (const Local& local : llvm::ArrayRef(function.locals).take_front(function.region.size()))
    version.boxed.push_back(local.isBoxed);
  Function plain = build(function.plan, function.region, function.liveness, version);
  inferRanges(plain);
  const Statement& root = plain.body.front();
  const Statement& first =
      root.step == &function.region.root() && !root.body.empty() ? root.body.front() : root;
  function.body = {{.kind = Kind::Exit, .state = first.state}};
  function.locals = std::move(plain.locals);
  function.entry = std::move(plain.entry);
}

}  // namespace

std::span<const Pass> passes() { return allPasses; }

void runThroughCheckElimination(Function& function) {
  runFirst(passesOnChecks, function, [](const char*) {});
}

void optimiseWatched(Function& function, Proof& proof, const Watch& watch) {
  runFirst(allPasses.size(), function, watch);
  verify(function, &proof);
}

bool optimise(Function& function, const std::string& name, Proof* proof) try {
  runFirst(allPasses.size(), function, [&](const char* pass) {
    if (pass && !name.empty() && function.plan.tuning.printedPasses.contains(pass))
      std::fprintf(stderr, "// after %s\n%s", pass, toText(function, name).c_str());
  });
  verify(function, proof);
  return true;
} catch (const VerifierError& error) {
  std::fprintf(
      stderr,
      "%s:%u: warning: the optimiser's verifier rejected the code made for this line: %s\n"
      "note: slower code runs in its place, with the right result. This is a fault in imp; "
      "please report it, with this program.\n",
      function.plan.sourceName.c_str(), function.region.root().position.line, error.reason.c_str());
  function.entry.resize(function.region.size());
  fallBack(function);
  return false;
}

}  // namespace imp::codegen::mir
