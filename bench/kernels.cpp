#include "bench/kernels.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FormatVariadic.h>
#include <llvm/Support/SHA256.h>

#include <cmath>

#include "bench/peers.h"
#include "frontend/frontend.h"
#include "measure/chart.h"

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
    {"big-number kernels", {"factorial", "fibonacci", "pi_digits"}},
    {"", {"catalan", "big_then_small", "print_many"}},
};
const std::vector<std::string> ways = {"imp", "PyPy", "Chez", "SBCL", "big-step"};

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
  add("twin", 7, [=](const std::string& path) {
    const std::string inC = BENCH_FOLDER "/twins/words/" + name + ".c";
    if (std::filesystem::exists(inC)) {
      mustRun({"clang-19", "-O2", inC, "-o", path});
    } else {
      mustRun({"clang++-19", "-O2", BENCH_FOLDER "/twins/big/" + name + ".cpp", "-l:libgmpxx.a",
               "-l:libgmp.a", "-o", path});
    }
    return CommandLine{path};
  });
  add("PyPy", 1, [=](const std::string& path) {
    const bool mayFloor = isRight(mustRun({IMP_PATH, "run", source, "--division=floor"}, input));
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
  add("big-step", 1, [=](const std::string&) {
    return CommandLine{IMP_PATH, "run", source, "--engine=big-step"};
  });
}

// Over the twin's time, if both were measured.
std::optional<double> ratioOf(const Results& results, const std::string& kernel,
                              const std::string& way) {
  const auto task = results.find(kernel);
  if (task == results.end() || !task->second.contains(way) || !task->second.contains("twin"))
    return std::nullopt;
  return task->second.at(way).seconds.median() / task->second.at("twin").seconds.median();
}

std::string shown(std::optional<double> ratio) {
  return ratio ? formatv(*ratio < 10 ? "{0:F2}" : "{0:F0}", *ratio).str() : "";
}

std::optional<double> meanOf(const Results& results, const Group& group, const std::string& way) {
  double logarithms = 0;
  for (const std::string& kernel : group.kernels) {
    const std::optional<double> ratio = ratioOf(results, kernel, way);
    if (!ratio) return std::nullopt;
    logarithms += std::log(*ratio);
  }
  return std::exp(logarithms / static_cast<double>(group.kernels.size()));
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
      if (!ratioOf(results, kernel, "imp")) continue;
      const Result& twin = results.at(kernel).at("twin");
      table += formatv("| {0} | {1:F0} |", kernel, 1000 * twin.seconds.median());
      for (const std::string& way : ways)
        table += " " + shown(ratioOf(results, kernel, way)) + " |";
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
      if (!ratioOf(results, kernel, "imp")) continue;
      ChartRow& row = chart.rows.emplace_back(
          ChartRow{kernel, {}, "imp " + shown(ratioOf(results, kernel, "imp"))});
      for (const std::string& way : chart.series)
        row.values.push_back(ratioOf(results, kernel, way));
    }
  }
  return toSvg(chart);
}

}  // namespace imp::bench
