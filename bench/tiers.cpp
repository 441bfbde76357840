#include "bench/tiers.h"

#include <llvm/Support/FormatVariadic.h>

#include "bench/peers.h"
#include "bench/subject.h"
#include "engine/measure/chart.h"
#include "frontend/frontend.h"

namespace imp::bench {
namespace {

const std::map<std::string, std::string> smallInputs = {
    {"bareiss", "40 30 42"},        {"binary_trees", "13"},
    {"crc32", "4096 60 42"},        {"dijkstra", "20000 120000 3 42"},
    {"edit_distance", "1000 2 42"}, {"fannkuch", "9"},
    {"life", "128 128 20 42"},      {"merge_sort", "50000 3 42"},
    {"ntt", "32768 2 42"},          {"partitions", "3500"},
    {"rpn_try", "15 1000 200 42"},  {"union_find", "150 20 42"}};

// These take minutes together, so each runs once.
const std::vector<std::string> steppers = {"small-step", "fine-step", "denotational"};
const std::vector<std::string> tiers = {"C",          "native",   "jit",      "vm",
                                        "Lua",        "CPython",  "big-step", "denotational",
                                        "small-step", "fine-step"};

void registerTiersOf(const Subject& program, const std::string& input, Results& results) {
  const std::string twin = program.scratch + "-twin";
  mustRun(twinBuild(program, TwinCompiler::Clang, twin));
  const std::string expected = mustRun({twin}, input);
  const auto add = [&](const std::string& variant, const CommandLine& command) {
    registerBenchmark({program.name, variant, [=] { return command; }, input,
                       [=](const std::string& output) { return output == expected; },
                       std::ranges::count(steppers, variant) > 0 ? 1 : 5},
                      results);
  };
  add("C", {twin});
  mustRun(impBuild(program, program.scratch));
  add("native", {program.scratch});
  for (const Engine& engine : engines()) {
    if (engine.name != "native")
      add(engine.name, {IMP_PATH, "run", program.source(), "--engine=" + engine.name});
  }

  const Program tree = *parse(program.source(), readFile(program.source())).program;
  const bool mayFloor =
      mustRun({IMP_PATH, "run", program.source(), "--division=floor"}, input) == expected;
  replaceFile(program.scratch + ".py", toCPython(tree, mayFloor));
  // By its path, as a version manager's wrapper would add its own start to the time.
  add("CPython", {"/usr/bin/python3", "-E", program.scratch + ".py"});
  // A twin in C shows that the program's integers fit Lua's.
  if (!program.hasTwinInC()) return;
  replaceFile(program.scratch + ".lua", toLua(tree, mayFloor));
  add("Lua", {"lua5.4", program.scratch + ".lua"});
}

// On the programs that both have run.
std::vector<Ratio> tierRatios(const Results& results, const std::string& tier,
                              const std::string& standard) {
  std::vector<Ratio> ratios;
  for (const auto& [name, input] : smallInputs) {
    if (const Ratio ratio =
            timeRatio(resultOf(results, name, tier), resultOf(results, name, standard)))
      ratios.push_back(ratio);
  }
  return ratios;
}

std::string withThreeFigures(Ratio ratio) {
  return ratio && *ratio < 0.1 ? llvm::formatv("{0:F3}", *ratio).str() : shown(ratio);
}

}  // namespace

void registerTiers(const TemporaryFolder& scratch, Results& results) {
  for (const auto& [name, input] : smallInputs) {
    const std::string stem = BENCH_FOLDER "/programs/tuned/" + name;
    registerTiersOf({name, stem, twinBeside(stem), scratch / name}, input, results);
  }
}

std::string tierTable(const Results& results) {
  std::string table =
      "| Tier | Over CPython | Best | Worst | Over Lua | Over C |\n"
      "| --- | --: | --: | --: | --: | --: |\n";
  for (const std::string& tier : tiers) {
    const std::vector<Ratio> ratios = tierRatios(results, tier, "CPython");
    if (ratios.empty()) continue;
    table += "| " + tier + " |";
    for (const Ratio cell : {geometricMean(ratios), std::ranges::min(ratios), worst(ratios),
                             geometricMean(tierRatios(results, tier, "Lua")),
                             geometricMean(tierRatios(results, tier, "C"))})
      table += " " + withThreeFigures(cell) + " |";
    table += "\n";
  }
  return table;
}

std::string tierChart(const Results& results) {
  Chart chart{"Every tier, on twelve whole programs",
              "time over CPython's; at the right, the geometric mean",
              {"geometric mean", "best program", "worst program"},
              {},
              1};
  for (const std::string& tier : tiers) {
    const std::vector<Ratio> ratios = tierRatios(results, tier, "CPython");
    if (ratios.empty()) continue;
    const Ratio mean = geometricMean(ratios);
    chart.rows.push_back(
        {tier, {mean, std::ranges::min(ratios), worst(ratios)}, withThreeFigures(mean)});
  }
  return toSvg(chart);
}

}  // namespace imp::bench
