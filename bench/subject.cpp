#include "bench/subject.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/SHA256.h>

namespace imp::bench {

std::function<bool(const std::string&)> Subject::checker() const {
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

std::string twinBeside(const std::string& stem) {
  return stem + (std::filesystem::exists(stem + ".c") ? ".c" : ".cpp");
}

CommandLine impBuild(const Subject& subject, const std::string& path) {
  return {IMP_PATH, "build", subject.source(), "-o", path};
}

CommandLine twinBuild(const Subject& subject, TwinCompiler compiler, const std::string& path) {
  const bool inC = subject.hasTwinInC();
  CommandLine command = compiler == TwinCompiler::Clang
                            ? CommandLine{inC ? "clang-19" : "clang++-19", "-O2"}
                            : CommandLine{inC ? "gcc" : "g++", "-O3"};
  command.insert(command.end(), {"-I", (BENCH_FOLDER "/twins"), subject.twin, "-o", path});
  if (inC) return command;
  // Like imp's executables, the twin loads no shared library but the C library. Any other would
  // add to its peak memory, and a shared GMP would add to the cost of each call.
  command.insert(command.end(), {"-l:libgmpxx.a", "-l:libgmp.a", "-static-libstdc++",
                                 "-static-libgcc", "-Wl,--as-needed,--gc-sections"});
  return command;
}

void registerVariant(const Subject& subject, const std::string& variant, int runs,
                     const std::function<CommandLine(const std::string&)>& prepare,
                     Results& results) {
  registerBenchmark({subject.name, variant,
                     [prepare, path = subject.scratch + "-" + variant] { return prepare(path); },
                     subject.input(), subject.checker(), runs},
                    results);
}

void registerWithTwin(const Subject& subject, int runs, Results& results) {
  const auto add = [&](const std::string& variant, const auto& build) {
    const auto prepare = [=](const std::string& path) {
      mustRun(build(path));
      return CommandLine{path};
    };
    registerVariant(subject, variant, runs, prepare, results);
  };
  add("imp", std::bind_front(impBuild, subject));
  add("clang", std::bind_front(twinBuild, subject, TwinCompiler::Clang));
  add("gcc", std::bind_front(twinBuild, subject, TwinCompiler::Gcc));
}

const Result* twinOf(const Results& results, const std::string& name) {
  const Result* clang = resultOf(results, name, "clang");
  const Result* gcc = resultOf(results, name, "gcc");
  if (!clang || !gcc) return clang ? clang : gcc;
  return gcc->seconds.median() < clang->seconds.median() ? gcc : clang;
}

Ratio memoryRatio(const Results& results, const std::string& name) {
  const Result* ours = resultOf(results, name, "imp");
  const Result* twin = twinOf(results, name);
  if (!ours || !twin) return std::nullopt;
  return ours->peakMegabytes / twin->peakMegabytes;
}

}  // namespace imp::bench
