// Running a program on an implementation, in a child process, and comparing what came of it.
#pragma once

#include <optional>

#include "engine/engine.h"
#include "fuzz/foreign/implementation.h"

namespace imp {

// One of our engines, or someone else's implementation as a shell command with `{}` for the file.
struct Subject {
  std::string engine = {};
  int level = 2;
  codegen::Tuning tuning = {};
  std::string command = {};
  Implementation implementation = Implementation();
  std::string dialectName = {};  // As --dialect takes it.
  bool ignoresStatus = false;    // Once its exit status is known to mean nothing.

  static Subject reference() { return {referenceEngine().name}; }
  bool isForeign() const { return !command.empty(); }
  std::string label() const;
};

struct Observation {
  int status = 0;
  bool timedOut = false;
  std::string output, errors;
  bool returnedToWords = false;
  unsigned exitsTaken = 0;  // A bit for each `codegen::ExitCause`.
  // For a subject with a dialect: what is read from its output, written as the reference would.
  std::optional<std::string> results = {};
  double seconds = 0;  // For one of our engines, of all the experiment's runs together.
};

struct Experiment {
  const Program& program;
  const std::string& source;
  Settings settings;
  std::vector<std::string> inputs;
  std::optional<double> timeoutSeconds;  // For all the inputs together.
  State initial = {};
  bool watchesWords = false;
  // For an isolated run of the JIT: a time-out that a busy machine does not bring forward.
  std::optional<double> processorSeconds = {};
  bool isolated = true;  // If not, this process runs it, and a crash or a hang is its own.
};

// One for each input, but none after a crash or a time-out.
std::vector<Observation> observe(const Subject& target, const Experiment& experiment);

struct Difference {
  std::string kind;  // crash, hang, output, status, message, refused, or no-hang for a run that
                     // must not end.
  std::string description;
  bool isOnlyOfStatus = false;  // The results are right, and yet the status is not 0.
};

// A foreign subject is held only to its results or the words that it prints, and to whether it
// fails.
std::optional<Difference> firstDifference(const Subject& target, const Observation& expected,
                                          const Observation& actual);

// The name of a scratch folder is new each time, and is no part of what a command says.
std::string withoutFolder(const std::string& text, const std::string& folder);

// The words that run a shell command with `path` for each `{}`. The shell gets it as an argument.
std::vector<std::string> commandOn(const std::string& command, const std::string& path);

}  // namespace imp
