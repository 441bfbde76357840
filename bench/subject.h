// A subject is an IMP program to be benchmarked, with its input and its expected output. It may be
// a whole program or a kernel. Its baseline is its twin, a C or C++ program with the same
// statements.
#pragma once

#include "bench/harness.h"
#include "bench/ratios.h"
#include "system/files.h"

namespace imp::bench {

struct Subject {
  std::string name;     // The task under which its results are kept.
  std::string stem;     // The path of its .imp, .in and .out files, without the extension.
  std::string twin;     // The path of its twin's source.
  std::string scratch;  // The prefix of the paths of the files that are made for it.

  std::string source() const { return stem + ".imp"; }
  std::string input() const { return readFile(stem + ".in"); }
  bool hasTwinInC() const { return twin.ends_with(".c"); }

  // Compares an output with the .out file, or with the .sha256 file if the output is long.
  std::function<bool(const std::string&)> checker() const;
};

// The path of the twin of a whole program, which is in the same folder and has the same stem.
std::string twinBeside(const std::string& stem);

enum class TwinCompiler : std::uint8_t { Clang, Gcc };

// The commands that compile and link an executable at `path`.
CommandLine impBuild(const Subject& subject, const std::string& path);
CommandLine twinBuild(const Subject& subject, TwinCompiler compiler, const std::string& path);

// Registers one variant of running the subject. `prepare` gets a path at which it may make a file.
void registerVariant(const Subject& subject, const std::string& variant, int runs,
                     const std::function<CommandLine(const std::string&)>& prepare,
                     Results& results);

// Registers the variants `imp`, `clang` and `gcc`, each of which runs an executable.
void registerWithTwin(const Subject& subject, int runs, Results& results);

// Gives the result of the twin's faster build, or null if neither build was measured.
const Result* twinOf(const Results& results, const std::string& name);

// Gives imp's peak memory over that of the twin's faster build.
Ratio memoryRatio(const Results& results, const std::string& name);

}  // namespace imp::bench
