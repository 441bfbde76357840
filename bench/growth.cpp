#include "bench/growth.h"

#include <llvm/Support/FormatVariadic.h>

namespace imp::bench {
namespace {

struct Shape {
  std::string name;
  int size;  // The smaller one.
  std::function<std::string(int)> source;
  CommandLine arguments = {"build", "--emit=obj", "-o", "/dev/null"};
};

// The format is given the number of each copy.
std::string copies(int count, const std::string& format) {
  std::string text;
  for (int number = 0; number < count; ++number)
    text += format.find("{0}") == std::string::npos ? format
                                                    : llvm::formatv(format.c_str(), number).str();
  return text;
}

Shape loopOf(const std::string& line) {
  return {"a loop of `" + line + "`", 200, [=](int count) {
            return "proc f(y) { return y + 1 } input n; array a[9]; while i < n do {\n" +
                   copies(count, line + ";\n") + "i := i + 1 }; print x";
          }};
}

std::string longProcedure(int count) {
  return "proc f(x) {\n" + copies(count, "x := x * x + 1;\n") + "return x } input n; print f(n)";
}

std::string callersOfASetter(int count) {
  return "proc set() {\n" + copies(count, "v{0} := 1;\n") + "}\n" +
         copies(count, "proc p{0}() {{ set() }\n") + "p0(); print v1";
}

std::string nestedBranches(int count) {
  return copies(count, "if x < {0} then {{ x := x + 1;\n") + "skip" + copies(count, "}\n");
}

std::vector<Shape> shapes() {
  return {loopOf("x := a[x]"),
          loopOf("input x"),
          loopOf("assert x != n"),
          loopOf("x := f(x)"),
          {"a procedure of `x := x * x + 1`", 200, longProcedure},
          {"n procedures that call one which sets n globals", 400, callersOfASetter},
          {"`fmt --to nielson` of nested branches", 200, nestedBranches, {"fmt", "--to=nielson"}},
          {"the REPL, with a new name in each entry",
           1'000,
           [](int count) { return copies(count, "v{0} := 1\n"); },
           {"repl"}}};
}

}  // namespace

void registerGrowth(const TemporaryFolder& scratch, Results& results) {
  int files = 0;
  for (const Shape& shape : shapes()) {
    for (const int size : {shape.size, 10 * shape.size}) {
      CommandLine command = shape.arguments;
      command.insert(command.begin(), IMP_PATH);
      std::string input;
      if (shape.arguments.front() == "repl") {
        input = shape.source(size);
      } else {
        command.push_back(scratch / ("growth" + std::to_string(files++) + ".imp"));
        replaceFile(command.back(), shape.source(size));
      }
      registerBenchmark({.task = "growth: " + shape.name,
                         .variant = std::to_string(size),
                         .prepare = [=] { return command; },
                         .input = input,
                         .runs = 3},
                        results);
    }
  }
}

std::string growthTable(const Results& results) {
  std::string table =
      "| Shape | Size | Seconds | Time at ten times the size | Memory at ten times the size |\n"
      "| --- | --: | --: | --: | --: |\n";
  for (const Shape& shape : shapes()) {
    const auto sizes = results.find("growth: " + shape.name);
    if (sizes == results.end() || sizes->second.size() != 2) continue;
    const Result& small = sizes->second.at(std::to_string(shape.size));
    const Result& large = sizes->second.at(std::to_string(10 * shape.size));
    table += llvm::formatv("| {0} | {1} | {2:F3} | {3:F1} | {4:F1} |\n", shape.name, shape.size,
                           small.seconds.median(), large.seconds.median() / small.seconds.median(),
                           large.peakMegabytes / small.peakMegabytes);
  }
  return table;
}

}  // namespace imp::bench
