// An *engine* is a way to run a program: the JIT, a native executable, the bytecode machine, or one
// of the four interpreters. All engines must give the same output, error messages and exit status.
// An engine works in two phases, so that compiling can be timed apart from running:
//
//   const int status = engineNamed("jit").prepare(job)->run(initial);
//
// `imp run`, `compare`, `fuzz` and `bench` all take their engines from the one list here.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>

#include "codegen/compiler.h"
#include "lang/outcome.h"

namespace imp {

struct Job {
  const Program& program;
  Settings settings;
  int level = 2;  // Of optimisation.
  bool watchesWords = false;
  bool watchesMemory = false;
  codegen::Tuning tuning = {};
};

// A program that is ready to run, as often as wanted. Its `Program` must outlive it.
class Runnable {
 public:
  virtual ~Runnable() = default;
  // Uses this process's standard streams, and returns the exit status.
  virtual int run(const State& initial) = 0;

  // The time that runs have spent on compiling, for an engine that leaves some until then.
  virtual double secondsCompiling() const { return 0; }
  // How the last run left specialised code. This is recorded only with `watchesWords`.
  virtual codegen::Transitions transitions() const { return {}; }
  // If the program ran in a process of its own and the job asked, the most memory that it held.
  virtual std::uint64_t peakKilobytes() const { return 0; }
};

struct Engine {
  std::string name;
  bool compiles;
  std::function<std::unique_ptr<Runnable>(const Job&)> prepare;
};

std::span<const Engine> engines();
const Engine& engineNamed(const std::string& name);

// The engine with which all the others are compared.
inline const Engine& referenceEngine() { return engineNamed("big-step"); }

}  // namespace imp
