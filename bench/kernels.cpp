#include "bench/kernels.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FormatVariadic.h>
#include <llvm/Support/Program.h>

#include <iostream>
#include <set>

#include "bench/peers.h"
#include "bench/subject.h"
#include "engine/measure/chart.h"
#include "frontend/frontend.h"
#include "system/process.h"

namespace imp::bench {
namespace {

using llvm::formatv;

struct Group {
  std::string name;
  std::vector<std::string> kernels;
};

const std::vector<Group> groups = {
    {"word kernels",
     {"collatz", "primes", "gcd_sum", "triples", "mandelbrot", "monte_carlo", "fermat"}},
    {"more word kernels",
     {"abundant", "ball", "bezout", "factorial_mod", "orbit", "palindromes", "random_walk",
      "square_roots"}},
    {"two-word values", {"hash64", "power_sum", "far_collatz"}},
    {"more two-word values", {"mulmod64", "wide_digits"}},
    {"shapes of loop", {"signed_grid", "plain_sum", "state_machine", "coins", "long_body"}},
    {"more shapes of loop",
     {"signed_ellipse", "signed_walk", "odd_squares", "by_subtraction", "bytecode", "automaton",
      "dice", "rising", "long_branches", "long_ring"}},
    {"arrays and calls", {"sieve", "matrix", "calls", "quicksort"}},
    {"more arrays and calls", {"knapsack", "smoothing", "ackermann", "queens"}},
    {"big-number kernels", {"factorial", "fibonacci", "pi_digits"}},
    {"", {"catalan", "big_then_small", "print_many"}},
};
const std::vector<std::string> variants = {"imp", "PyPy", "Chez", "SBCL", "big-step"};
// The reference interpreter takes minutes on some of the others.
const std::set<std::string> interpreted = {"gcd_sum", "fermat", "factorial", "fibonacci",
                                           "pi_digits"};
// Compilers replace the loops of these kernels by a formula, which leaves nothing to time. In
// `calls`, imp makes equal calls once, so its ratio falls as the input grows.
const std::set<std::string> closedForms = {"plain_sum", "odd_squares", "by_subtraction", "calls"};
// A shorter time is largely that of starting a process, and is raised to this floor.
constexpr double leastSeconds = 0.01;

Program parsed(const std::string& source) { return *parse(source, readFile(source)).program; }

// A kernel that has no twin in twins/ is translated to C.
Subject kernelNamed(const std::string& name, const TemporaryFolder& scratch) {
  Subject kernel{name, BENCH_FOLDER "/kernels/" + name, "", scratch / name};
  for (const std::string& file :
       {"words/" + name + ".c", "wide/" + name + ".c", "big/" + name + ".cpp"}) {
    kernel.twin = BENCH_FOLDER "/twins/" + file;
    if (std::filesystem::exists(kernel.twin)) return kernel;
  }
  kernel.twin = kernel.scratch + ".c";
  replaceFile(kernel.twin, toC(parsed(kernel.source())));
  return kernel;
}

struct Peer {
  std::string variant;
  CommandLine command;  // The path of the translated kernel is added to it.
  std::function<std::string(const Subject&)> translate;
};

std::string kernelInPython(const Subject& kernel) {
  // With Python's own rounding a kernel may give another result, or never end.
  const ChildResult floored =
      runCommand({IMP_PATH, "run", kernel.source(), "--division=floor"}, {kernel.input(), 5});
  return toPyPy(parsed(kernel.source()), kernel.checker()(floored.output));
}

std::vector<Peer> installedPeers() {
  std::vector<Peer> peers = {
      // Without -E, PYTHONUNBUFFERED in the environment would cost it a system call for each line.
      {"PyPy", {"pypy3", "-E"}, kernelInPython},
      {"Chez",
       {"chezscheme", "--optimize-level", "3", "--script"},
       [](const Subject& kernel) { return toChezScheme(parsed(kernel.source())); }},
      {"SBCL", {"sbcl", "--script"}, [](const Subject& kernel) {
         return toCommonLisp(parsed(kernel.source()));
       }}};
  std::erase_if(peers, [](const Peer& peer) {
    if (llvm::sys::findProgramByName(peer.command.front())) return false;
    std::cerr << "note: `" << peer.command.front() << "` is not installed, so the column "
              << peer.variant << " stays empty\n";
    return true;
  });
  return peers;
}

void registerPeer(const Subject& kernel, const Peer& peer, Results& results) {
  const auto prepare = [=](const std::string& path) {
    replaceFile(path, peer.translate(kernel));
    CommandLine command = peer.command;
    command.push_back(path);
    return command;
  };
  registerVariant(kernel, peer.variant, 1, prepare, results);
}

void registerInterpreter(const Subject& kernel, Results& results) {
  const auto prepare = [=](const std::string&) {
    return CommandLine{IMP_PATH, "run", kernel.source(), "--engine=big-step"};
  };
  registerVariant(kernel, "big-step", 1, prepare, results);
}

// Over the twin's time, if both were measured.
Ratio ratioOf(const Results& results, const std::string& kernel, const std::string& variant) {
  const Result* ours = resultOf(results, kernel, variant);
  const Result* twin = twinOf(results, kernel);
  if (!ours || !twin) return std::nullopt;
  return std::max(ours->seconds.median(), leastSeconds) /
         std::max(twin->seconds.median(), leastSeconds);
}

// The ratio of a closed form or of a floored time says nothing about the speed of a loop.
bool countsInSummaries(const Results& results, const std::string& kernel) {
  const auto isFloored = [](const Result* result) {
    return result && result->seconds.median() < leastSeconds;
  };
  return !closedForms.contains(kernel) && !isFloored(resultOf(results, kernel, "imp")) &&
         !isFloored(twinOf(results, kernel));
}

std::string labelOf(const Results& results, const std::string& kernel) {
  return countsInSummaries(results, kernel) ? kernel : kernel + " †";
}

// Summarises each variant's times, and imp's peak memory, over those of the kernels that count.
std::string kernelSummary(const Results& results, const std::string& label,
                          std::vector<std::string> kernels,
                          Ratio (*summarise)(const std::vector<Ratio>&)) {
  std::erase_if(kernels,
                [&](const std::string& kernel) { return !countsInSummaries(results, kernel); });
  const auto column = [&](const auto& ratioFor) {
    std::vector<Ratio> ratios;
    for (const std::string& kernel : kernels) ratios.push_back(ratioFor(kernel));
    return summarise(ratios);
  };
  std::vector<Ratio> cells = {std::nullopt};  // The twins' own times have no summary.
  for (const std::string& variant : variants)
    cells.push_back(
        column([&](const std::string& kernel) { return ratioOf(results, kernel, variant); }));
  cells.push_back(column([&](const std::string& kernel) { return memoryRatio(results, kernel); }));
  return summaryRow(label, cells);
}

}  // namespace

void registerKernels(const Scope& scope, const TemporaryFolder& scratch, Results& results) {
  const std::vector<Peer> peers = scope.hasPeers ? installedPeers() : std::vector<Peer>();
  for (const Group& group : groups) {
    for (const std::string& name : group.kernels) {
      const Subject kernel = kernelNamed(name, scratch);
      registerWithTwin(kernel, scope.kernelRuns, results);
      for (const Peer& peer : peers) registerPeer(kernel, peer, results);
      if (scope.hasPeers && interpreted.contains(name)) registerInterpreter(kernel, results);
    }
  }
}

std::string kernelTable(const Results& results) {
  std::string table = "| Kernel | Twin, ms | " + llvm::join(variants, " | ") +
                      " | Peak MB, imp / twin |\n" +
                      "| --- | --: | --: | --: | --: | --: | --: | --: |\n";
  std::vector<std::string> all;
  for (const Group& group : groups) {
    for (const std::string& kernel : group.kernels) {
      all.push_back(kernel);
      if (!ratioOf(results, kernel, "imp")) continue;
      const Result& twin = *twinOf(results, kernel);
      table += formatv("| {0} | {1:F0} |", labelOf(results, kernel), 1000 * twin.seconds.median());
      for (const std::string& variant : variants)
        table += " " + shown(ratioOf(results, kernel, variant)) + " |";
      table += formatv(" {0:F1} / {1:F1} |\n", results.at(kernel).at("imp").peakMegabytes,
                       twin.peakMegabytes);
    }
    if (group.name.empty()) continue;
    table += kernelSummary(results, "Geometric mean, " + group.name, group.kernels, geometricMean);
  }
  table += kernelSummary(results, "Geometric mean, all", all, geometricMean);
  table += kernelSummary(results, "Worst, all", all, worst);
  return table + formatv(
                     "\n† A closed form or a lower order of growth, or a time under {0:F0} ms that "
                     "is raised to {0:F0} ms. "
                     "It counts in no mean and no worst.\n",
                     1000 * leastSeconds)
                     .str();
}

std::string kernelChart(const Results& results) {
  Chart chart{"Exact integers against C",
              "time over that of the same algorithm in C or C++ (lower is faster)",
              {variants.begin(), variants.end() - 1},
              {},
              1};
  // A short run times no other language.
  std::erase_if(chart.series, [&](const std::string& variant) {
    return !ratioOf(results, groups.front().kernels.front(), variant);
  });
  for (const Group& group : groups) {
    for (const std::string& kernel : group.kernels) {
      if (!ratioOf(results, kernel, "imp")) continue;
      ChartRow& row = chart.rows.emplace_back(
          ChartRow{labelOf(results, kernel), {}, "imp " + shown(ratioOf(results, kernel, "imp"))});
      for (const std::string& variant : chart.series)
        row.values.push_back(ratioOf(results, kernel, variant));
    }
  }
  return toSvg(chart);
}

}  // namespace imp::bench
