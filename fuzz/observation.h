// Runs a program on a fuzz target and records what can be observed: its output, its error messages
// and its exit status. The target is one of our engines or a "foreign" (third-party)
// implementation. `firstDifference`, in oracle.cpp, compares two such observations.
#pragma once

#include <optional>

#include "engine/engine.h"
#include "fuzz/foreign/implementation.h"

namespace imp {

// The fuzz target: one of our engines, or a foreign implementation given as a shell command with
// `{}` for the program's file.
struct FuzzTarget {
  std::string engine = {};
  int level = 2;
  codegen::Tuning tuning = {};
  std::string command = {};
  Implementation implementation = Implementation();
  std::string dialectName = {};  // As --dialect takes it.
  bool ignoresStatus = false;    // Set once the target's exit status is known to be arbitrary.

  static FuzzTarget reference() { return {referenceEngine().name}; }
  bool isForeign() const { return !command.empty(); }
  std::string label() const;
};

struct Observation {
  int status = 0;
  bool timedOut = false;
  std::string output, errors;
  // A loop deoptimised, and later re-entered its specialised code.
  bool returnedToWords = false;
  unsigned exitsTaken = 0;  // A bit for each `codegen::ExitCause`.
  // For a target with a dialect: the results extracted from its output, in the reference's format.
  std::optional<std::string> results = {};
  double seconds = 0;  // For one of our engines, this is the total for all the experiment's inputs.
};

// A program to run, with its settings and inputs.
struct Experiment {
  const Program& program;
  const std::string& source;
  Settings settings;
  std::vector<std::string> inputs;
  // For all the inputs together, or for each input on a foreign target.
  std::optional<double> timeoutSeconds;
  State initial = {};
  // Whether to record deoptimisations, in `returnedToWords` and `exitsTaken`.
  bool watchesWords = false;
  // A limit on processor time for an isolated run of the JIT. Unlike a time-out, it is not affected
  // by a busy machine.
  std::optional<double> processorSeconds = {};
  // If false, the engine runs in the calling process, which crashes or hangs if the engine does.
  bool isolated = true;
};

// Returns one observation for each input. A time-out, or a crash of one of our engines, ends the
// list.
std::vector<Observation> observe(const FuzzTarget& target, const Experiment& experiment);

struct Difference {
  // One of crash, hang, output, status, message, refused, or no-hang for a run that should not have
  // terminated.
  std::string kind;
  std::string description;
  bool isOnlyOfStatus = false;  // The results are right, and yet the status is not 0.
};

// The test oracle. For a foreign target, it compares only the results or the words of the output,
// and whether the run fails.
std::optional<Difference> firstDifference(const FuzzTarget& target, const Observation& expected,
                                          const Observation& actual);

// Removes a scratch folder's path from a command's output, as the path differs on every run.
std::string withoutFolder(const std::string& text, const std::string& folder);

// The argument vector that runs a shell command with `path` for each `{}`. The path is passed as an
// argument of the shell, so no character in it needs quoting.
std::vector<std::string> commandOn(const std::string& command, const std::string& path);

}  // namespace imp
