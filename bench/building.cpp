#include "bench/building.h"

#include <llvm/Support/FormatVariadic.h>

#include "bench/ratios.h"

namespace imp::bench {
namespace {

using llvm::formatv;

constexpr int variables = 16;
constexpr const char* shortRun = "imp run, collatz on a tiny input";
constexpr const char* shortTwinBuild = "clang, compiling and linking its twin";

// Statement k of a long body, from a format with the target, two operands and a factor.
std::string statements(int count, const char* format) {
  std::string text;
  for (int k = 0; k < count; ++k) {
    text += formatv(format, k % variables, ((k * 7) + 3) % variables, ((k * 5) + 1) % variables,
                    10 + (k % 90));
  }
  return text;
}

std::string longBody(int count) {
  return "input n; input v1; while i < n do {\n" +
         statements(count, "v{0} := v{1} * {3} + v{2};\n") + "i := i + 1 }";
}

std::string longBodyInC(int count) {
  return "#include <stdio.h>\n#include <stdlib.h>\nint main(void) { long n, t, v[16] = {0};\n"
         "if (scanf(\"%ld %ld\", &n, &v[1]) != 2) abort();\nfor (long i = 0; i < n; ++i) {\n" +
         statements(count,
                    "if (__builtin_mul_overflow(v[{1}], {3}L, &t) || "
                    "__builtin_add_overflow(t, v[{2}], &v[{0}])) abort();\n") +
         "}\n" + statements(variables, "printf(\"%ld\\n\", v[{0}]);\n") + "}\n";
}

std::string nestedLoops(int depth) {
  std::string opening = "input n;\n";
  std::string closing;
  for (int k = 0; k < depth; ++k) {
    opening += formatv("i{0} := 0; while i{0} < n do {{\n", k);
    closing.insert(0, formatv("i{0} := i{0} + 1 };\n", k));
  }
  return opening + "s := s + 1;\n" + closing;
}

std::string manyVariables(int count) {
  std::string text = "input n; while v0 < n do {\n";
  for (int k = 1; k < count; ++k) text += formatv("v{0} := v{1} + {0};\n", k, k - 1);
  return text + "v0 := v0 + 1 }";
}

}  // namespace

void registerLargeBuilds(const TemporaryFolder& scratch, Results& results) {
  const std::string output = scratch / "built";
  const auto add = [&](const std::string& variant, const std::string& file,
                       const std::string& source, CommandLine command, int runs) {
    replaceFile(scratch / file, source);
    command.insert(command.end(), {scratch / file, "-o", output});
    registerBenchmark(
        {.task = "build", .variant = variant, .prepare = [=] { return command; }, .runs = runs},
        results);
  };
  const CommandLine imp{IMP_PATH, "build"};
  const CommandLine clang{"clang-19", "-O2"};
  add("imp, a loop body of 1,000 statements", "short.imp", longBody(1'000), imp, 3);
  add("imp, a loop body of 10,000 statements", "long.imp", longBody(10'000), imp, 3);
  add("clang, a loop body of 2,000 checked statements", "long.c", longBodyInC(2'000), clang, 1);
  add("imp, loops nested 100 deep", "deep.imp", nestedLoops(100), imp, 3);
  add("imp, 10,000 variables in a loop", "wide.imp", manyVariables(10'000), imp, 3);
}

void registerShortBuilds(const TemporaryFolder& scratch, Results& results) {
  const std::string output = scratch / "built";
  // The chains that start below 10 are longest at 9, with 19 steps.
  const auto runCollatz = [] {
    return CommandLine{IMP_PATH, "run", BENCH_FOLDER "/kernels/collatz.imp"};
  };
  registerBenchmark({"start", shortRun, runCollatz, "10",
                     [](const std::string& text) { return text == "9\n19\n"; }, 21},
                    results);
  const auto buildTwin = [=] {
    return CommandLine{"clang-19", "-O2", (BENCH_FOLDER "/twins/words/collatz.c"), "-o", output};
  };
  registerBenchmark({.task = "start", .variant = shortTwinBuild, .prepare = buildTwin, .runs = 21},
                    results);
}

std::string buildTable(const Results& results) {
  std::string table = "| Compiler and task | Seconds | Peak MB |\n| --- | --: | --: |\n";
  for (const char* task : {"start", "build"}) {
    if (!results.contains(task)) continue;
    for (const auto& [variant, result] : results.at(task)) {
      table +=
          formatv("| {0} | {1:F3} | {2} |\n", variant, result.seconds.median(),
                  result.peakMegabytes > 0 ? formatv("{0:F0}", result.peakMegabytes).str() : "");
    }
  }
  const Ratio ratio =
      timeRatio(resultOf(results, "start", shortRun), resultOf(results, "start", shortTwinBuild));
  return table + summaryRow("imp run over clang's compile and link", {ratio, {}});
}

}  // namespace imp::bench
