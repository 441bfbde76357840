#include "bench/kernels.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FormatVariadic.h>
#include <llvm/Support/SHA256.h>

#include <cmath>
#include <set>

#include "bench/peers.h"
#include "frontend/frontend.h"
#include "measure/chart.h"
#include "system/process.h"

namespace imp::bench {
namespace {

using llvm::formatv;

struct Group {
  std::string name;
  std::vector<std::string> kernels;
  double leastSeconds = 0;  // A shorter time counts as this.
};

const std::vector<Group> groups = {
    {"word kernels",
     {"collatz", "primes", "gcd_sum", "triples", "mandelbrot", "monte_carlo", "fermat"}},
    {"more word kernels",
     {"abundant", "ball", "bezout", "factorial_mod", "orbit", "palindromes", "random_walk",
      "square_roots"}},
    {"two-word values", {"hash64", "power_sum", "far_collatz"}},
    {"more two-word values", {"mulmod64", "wide_digits"}},
    {"shapes of loop", {"signed_grid", "plain_sum", "state_machine", "coins", "long_body"}, 0.01},
    {"more shapes of loop",
     {"signed_ellipse", "signed_walk", "odd_squares", "by_subtraction", "bytecode", "automaton",
      "dice", "rising", "long_branches", "long_ring"},
     0.01},
    {"arrays and calls", {"sieve", "matrix", "calls", "quicksort"}},
    {"more arrays and calls", {"knapsack", "smoothing", "ackermann", "queens"}},
    {"big-number kernels", {"factorial", "fibonacci", "pi_digits"}},
    {"", {"catalan", "big_then_small", "print_many"}},
};
const std::vector<std::string> ways = {"imp", "PyPy", "Chez", "SBCL", "big-step"};
// The reference interpreter takes minutes on some of the others.
const std::set<std::string> interpreted = {"gcd_sum", "fermat", "factorial", "fibonacci",
                                           "pi_digits"};

std::function<bool(const std::string&)> checkerFor(const std::string& stem) {
  if (std::filesystem::exists(stem + ".out")) {
    return [expected = readFile(stem + ".out")](const std::string& output) {
      return output == expected;
    };
  }
  return [expected = readFile(stem + ".sha256")](const std::string& output) {
    return expected.starts_with(
        llvm::toHex(llvm::SHA256::hash(llvm::arrayRefFromStringRef(output)), true));
  };
}

void enterKernel(const std::string& name, const TemporaryFolder& scratch, Results& results) {
  const std::string stem = BENCH_FOLDER "/kernels/" + name;
  const std::string source = stem + ".imp";
  const std::string input = readFile(stem + ".in");
  const auto isRight = checkerFor(stem);
  const Program program = *parse(source, readFile(source)).program;
  const auto add = [&](const std::string& way, int runs,
                       const std::function<CommandLine(const std::string&)>& prepare) {
    enter({name, way, [prepare, path = scratch / (name + "-" + way)] { return prepare(path); },
           input, isRight, runs},
          results);
  };

  add("imp", 7, [=](const std::string& path) {
    mustRun({IMP_PATH, "build", source, "-o", path});
    return CommandLine{path};
  });
  const std::string withGmp = BENCH_FOLDER "/twins/big/" + name + ".cpp";
  const auto twinBy = [=](const std::string& compiler, const std::string& level) {
    return [=](const std::string& path) {
      std::string inC = BENCH_FOLDER "/twins/words/" + name + ".c";
      if (!std::filesystem::exists(inC)) inC = BENCH_FOLDER "/twins/wide/" + name + ".c";
      if (!std::filesystem::exists(inC)) replaceFile(inC = path + ".c", toC(program));
      mustRun({compiler, level, "-I", std::string(BENCH_FOLDER) + "/twins", inC, "-o", path});
      return CommandLine{path};
    };
  };
  if (std::filesystem::exists(withGmp)) {
    add("clang", 7, [=](const std::string& path) {
      mustRun({"clang++-19", "-O2", withGmp, "-l:libgmpxx.a", "-l:libgmp.a", "-o", path});
      return CommandLine{path};
    });
  } else {
    add("clang", 7, twinBy("clang-19", "-O2"));
    add("gcc", 7, twinBy("gcc", "-O3"));
  }
  add("PyPy", 1, [=](const std::string& path) {
    // With Python's own rounding a kernel may give another result, or never end.
    const bool mayFloor =
        isRight(runCommand({IMP_PATH, "run", source, "--division=floor"}, {input, 5}).output);
    replaceFile(path, toPython(program, mayFloor));
    // Without -E, PYTHONUNBUFFERED in the environment would cost it a system call for each line.
    return CommandLine{"pypy3", "-E", path};
  });
  add("Chez", 1, [=](const std::string& path) {
    replaceFile(path, toChezScheme(program));
    return CommandLine{"chezscheme", "--optimize-level", "3", "--script", path};
  });
  add("SBCL", 1, [=](const std::string& path) {
    replaceFile(path, toCommonLisp(program));
    return CommandLine{"sbcl", "--script", path};
  });
  if (!interpreted.contains(name)) return;
  add("big-step", 1, [=](const std::string&) {
    return CommandLine{IMP_PATH, "run", source, "--engine=big-step"};
  });
}

// The faster of its builds, if it was measured.
const Result* twinOf(const Results& results, const std::string& kernel) {
  const Result* fastest = nullptr;
  for (const char* compiler : {"clang", "gcc"}) {
    if (!results.contains(kernel) || !results.at(kernel).contains(compiler)) continue;
    const Result& each = results.at(kernel).at(compiler);
    if (!fastest || each.seconds.median() < fastest->seconds.median()) fastest = &each;
  }
  return fastest;
}

// Over the twin's time, if both were measured.
std::optional<double> ratioOf(const Results& results, const Group& group, const std::string& kernel,
                              const std::string& way) {
  const Result* twin = twinOf(results, kernel);
  if (!twin || !results.at(kernel).contains(way)) return std::nullopt;
  return std::max(results.at(kernel).at(way).seconds.median(), group.leastSeconds) /
         std::max(twin->seconds.median(), group.leastSeconds);
}

std::string shown(std::optional<double> ratio) {
  return ratio ? formatv(*ratio < 10 ? "{0:F2}" : "{0:F0}", *ratio).str() : "";
}

std::optional<double> meanOf(const Results& results, const Group& group, const std::string& way) {
  double logarithms = 0;
  for (const std::string& kernel : group.kernels) {
    const std::optional<double> ratio = ratioOf(results, group, kernel, way);
    if (!ratio) return std::nullopt;
    logarithms += std::log(*ratio);
  }
  return std::exp(logarithms / static_cast<double>(group.kernels.size()));
}

std::optional<double> meanOfAll(const Results& results) {
  double logarithms = 0;
  double count = 0;
  for (const Group& group : groups) {
    const std::optional<double> mean = meanOf(results, group, "imp");
    if (!mean) return std::nullopt;
    logarithms += std::log(*mean) * static_cast<double>(group.kernels.size());
    count += static_cast<double>(group.kernels.size());
  }
  return std::exp(logarithms / count);
}

}  // namespace

void enterKernels(const TemporaryFolder& scratch, Results& results) {
  for (const Group& group : groups) {
    for (const std::string& kernel : group.kernels) enterKernel(kernel, scratch, results);
  }
}

std::string kernelTable(const Results& results) {
  std::string table = "| Kernel | Twin, ms | " + llvm::join(ways, " | ") +
                      " | Peak MB, imp / twin |\n" +
                      "| --- | --: | --: | --: | --: | --: | --: | --: |\n";
  for (const Group& group : groups) {
    for (const std::string& kernel : group.kernels) {
      if (!ratioOf(results, group, kernel, "imp")) continue;
      const Result& twin = *twinOf(results, kernel);
      table += formatv("| {0} | {1:F0} |", kernel, 1000 * twin.seconds.median());
      for (const std::string& way : ways)
        table += " " + shown(ratioOf(results, group, kernel, way)) + " |";
      table += formatv(" {0:F1} / {1:F1} |\n", results.at(kernel).at("imp").peakMegabytes,
                       twin.peakMegabytes);
    }
    if (group.name.empty() || !meanOf(results, group, "imp")) continue;
    table += "| **Geometric mean, " + group.name + "** | |";
    for (const std::string& way : ways) {
      const std::string mean = shown(meanOf(results, group, way));
      table += mean.empty() ? " |" : " **" + mean + "** |";
    }
    table += " |\n";
  }
  if (const std::optional<double> mean = meanOfAll(results))
    table += "| **Geometric mean, all** | | **" + shown(mean) + "** | | | | | |\n";
  return table;
}

std::string kernelChart(const Results& results) {
  Chart chart{"Exact integers against C",
              "time over that of the same algorithm in C or C++ (lower is faster)",
              {ways.begin(), ways.end() - 1},
              {},
              1};
  for (const Group& group : groups) {
    for (const std::string& kernel : group.kernels) {
      if (!ratioOf(results, group, kernel, "imp")) continue;
      ChartRow& row = chart.rows.emplace_back(
          ChartRow{kernel, {}, "imp " + shown(ratioOf(results, group, kernel, "imp"))});
      for (const std::string& way : chart.series)
        row.values.push_back(ratioOf(results, group, kernel, way));
    }
  }
  return toSvg(chart);
}

}  // namespace imp::bench
