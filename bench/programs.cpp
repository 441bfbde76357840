#include "bench/programs.h"

#include <llvm/Support/FormatVariadic.h>

#include <array>
#include <set>

#include "bench/subject.h"

namespace imp::bench {
namespace {

constexpr std::array<const char*, 3> programSets = {"tuned", "profiled", "untuned"};

std::string folderOf(const std::string& set) { return BENCH_FOLDER "/programs/" + set; }

std::set<std::string> programsIn(const std::string& set) {
  std::set<std::string> names;
  for (const auto& file : std::filesystem::directory_iterator(folderOf(set))) {
    if (file.path().extension() == ".imp") names.insert(file.path().stem());
  }
  return names;
}

void registerBuildTimes(const Subject& program, int runs, Results& results) {
  const auto add = [&](const std::string& variant, const CommandLine& command) {
    registerBenchmark({.task = program.name,
                       .variant = variant,
                       .prepare = [=] { return command; },
                       .runs = runs},
                      results);
  };
  const std::string path = program.scratch + "-built";
  add("imp build", impBuild(program, path));
  add("clang build", twinBuild(program, TwinCompiler::Clang, path));
}

// The ratios in each column of the table, for some set of programs.
struct Columns {
  std::vector<Ratio> time, buildTime, memory;

  std::string summary(const std::string& label) const {
    return summaryRow("Geometric mean, " + label,
                      {{}, geometricMean(time), geometricMean(buildTime), geometricMean(memory)}) +
           summaryRow("Worst, " + label, {{}, worst(time), worst(buildTime), worst(memory)});
  }
};

}  // namespace

void registerPrograms(const Scope& scope, const TemporaryFolder& scratch, Results& results) {
  for (const std::string set : programSets) {
    for (const std::string& name : programsIn(set)) {
      const std::string stem = folderOf(set) + "/" + name;
      const Subject program{set + "/" + name, stem, twinBeside(stem), scratch / (set + "-" + name)};
      registerWithTwin(program, scope.programRuns, results);
      // A twin in C++ takes long to build because of its headers, which would flatter imp.
      if (program.hasTwinInC()) registerBuildTimes(program, scope.buildRuns, results);
    }
  }
}

std::string programTable(const Results& results) {
  std::string table =
      "| Program | Twin, ms | Time | Build time | Peak memory |\n| --- | --: | --: | --: | --: |\n";
  Columns all;
  for (const std::string set : programSets) {
    Columns ofSet;
    for (const std::string& name : programsIn(set)) {
      const std::string task = set + "/" + name;
      const Result* twin = twinOf(results, task);
      const Ratio time = timeRatio(resultOf(results, task, "imp"), twin);
      const Ratio buildTime =
          timeRatio(resultOf(results, task, "imp build"), resultOf(results, task, "clang build"));
      const Ratio memory = memoryRatio(results, task);
      for (Columns* columns : {&ofSet, &all}) {
        columns->time.push_back(time);
        if (twinBeside(folderOf(set) + "/" + name).ends_with(".c"))
          columns->buildTime.push_back(buildTime);
        columns->memory.push_back(memory);
      }
      if (!time && !buildTime) continue;
      table +=
          llvm::formatv("| {0} | {1} | {2} | {3} | {4} |\n", name,
                        twin ? llvm::formatv("{0:F0}", 1000 * twin->seconds.median()).str() : "",
                        shown(time), shown(buildTime), shown(memory));
    }
    table += ofSet.summary(set);
  }
  return table + all.summary("all");
}

}  // namespace imp::bench
