#include "logic/search/portfolio.h"

#include <sys/resource.h>
#include <sys/time.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <list>
#include <sstream>

#include "lang/outcome.h"
#include "system/files.h"
#include "system/process.h"
#include "system/stopwatch.h"

namespace imp::logic {
namespace {

// Most attempts that succeed at all take a few hundredths of a second.
constexpr double firstSliceSeconds = 0.3;
constexpr unsigned growth = 3;
constexpr unsigned greatestEffort = 1U << 24;
constexpr int solverMegabytes = 2048;

constexpr int statusDone = 0;
constexpr int statusGaveUp = exitCode(ExitStatus::Limit);
constexpr int statusSliceEnded = 128 + SIGPROF;

std::vector<std::string> split(const std::string& text, char terminator) {
  std::vector<std::string> pieces;
  std::istringstream stream(text);
  // A last piece with no terminator was cut off by the end of a slice.
  for (std::string piece; std::getline(stream, piece, terminator) && !stream.eof();) {
    pieces.push_back(piece);
  }
  return pieces;
}

double processorSecondsOfChildren() {
  rusage usage{};
  getrusage(RUSAGE_CHILDREN, &usage);
  return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         (1e-6 * static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec));
}

// The process ends with `statusSliceEnded` once it has computed for this long.
void limitProcessorTime(double seconds) {
  std::signal(SIGPROF, [](int) { std::_Exit(statusSliceEnded); });
  double whole = 0;
  // A timer of zero would never ring.
  const double fraction = std::modf(std::max(seconds, 0.001), &whole);
  const itimerval timer{{}, {static_cast<time_t>(whole), static_cast<suseconds_t>(1e6 * fraction)}};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

[[noreturn]] void attemptAndExit(const Method& method, Solver& solver, unsigned effort,
                                 double slice) {
  limitProcessorTime(slice);
  z3::set_param("memory_max_size", solverMegabytes);
  solver.setEffort(effort);
  method.attempt(solver);
  // Taking a context apart can cost more than the proof did.
  std::_Exit(solver.gaveUp() ? statusGaveUp : statusDone);
}

}  // namespace

void send(const Message& message) {
  std::string line;
  for (const std::string& field : message) line += field + "\t";
  writeStandardOutput(line + "\n");
}

Message withWitness(Message message, const Witness& witness) {
  message.emplace_back();
  for (const mpz_class& value : witness.initial) message.back() += value.get_str() + " ";
  message.emplace_back();
  for (const std::string& word : witness.input) message.back() += word + " ";
  return message;
}

Witness witnessOf(const Message& message, std::size_t others, const Names& names) {
  if (message.size() != others + 2) throw std::invalid_argument("no witness");
  Witness witness{{}, split(message.back(), ' ')};
  for (const std::string& value : split(message[message.size() - 2], ' ')) {
    witness.initial.emplace_back(value, 10);
  }
  if (witness.initial.size() != names.size()) throw std::invalid_argument("not a state");
  return witness;
}

SearchEnd runPortfolio(const std::vector<Method>& methods, const Budget& budget,
                       const std::function<void(const Message&)>& receive) {
  const Stopwatch stopwatch;
  const double usedBefore = processorSecondsOfChildren();
  // Making a context costs more than most attempts. This process never uses its own, so every
  // child of every search starts with a clean copy.
  static Solver solver;
  std::list<Method> pending(methods.begin(), methods.end());
  SearchEnd end = SearchEnd::OutOfMethods;
  unsigned effort = 1;
  for (unsigned round = 0; !pending.empty(); ++round) {
    for (auto method = pending.begin(); method != pending.end();) {
      if (!method->isWanted(round)) {
        method = pending.erase(method);
        continue;
      }
      const double left = budget.seconds - stopwatch.seconds();
      const double unused = budget.processorSeconds - (processorSecondsOfChildren() - usedBefore);
      if (left <= 0 || unused <= 0) return SearchEnd::OutOfTime;
      const double share = left / static_cast<double>(std::distance(method, pending.end()));
      const double slice =
          method->weight * std::clamp(share, firstSliceSeconds, firstSliceSeconds * effort);
      const ChildResult result = runInChild(
          [&]() -> int { attemptAndExit(*method, solver, effort, std::min(slice, unused)); },
          {.timeoutSeconds = left});
      for (const std::string& line : split(result.output, '\n')) {
        try {
          receive(split(line, '\t'));
        } catch (const std::logic_error&) {
          end = SearchEnd::SolverFailed;
        }
      }
      const bool gaveUp = result.status == statusGaveUp;
      const bool timedOut = result.timedOut || result.status == statusSliceEnded;
      if (!timedOut && !gaveUp && result.status != statusDone) end = SearchEnd::SolverFailed;
      const bool again = timedOut || (gaveUp && effort < greatestEffort);
      method = again ? std::next(method) : pending.erase(method);
    }
    if (effort < greatestEffort) effort *= growth;
  }
  return end;
}

}  // namespace imp::logic
