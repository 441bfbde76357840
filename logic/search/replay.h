// Runs a candidate counterexample on the reference interpreter, and evaluates predicates in
// concrete states. No failing run is reported without such a replay, so a mistake in the logical
// encoding cannot produce a false counterexample.
#pragma once

#include <functional>

#include "interp/big_step.h"
#include "lang/domain.h"
#include "lang/outcome.h"
#include "logic/search/evidence.h"
#include "logic/smt/solver.h"

namespace imp::logic {

struct Run {
  Outcome outcome;
  // The run's input and output in order: `5?` for a word read, and `5\n!` for a line or the part of
  // it that was written.
  std::vector<std::string> labels;
  std::size_t wordsRead = 0;

  bool wasCutShort() const { return statusOf(outcome.stop) == ExitStatus::Limit; }
};

// Supplies the next word of input, given the name of the variable that reads it.
using WordSource = std::function<mpz_class(const std::string&)>;

// A candidate counterexample that cannot run out of input. If a run reads past the end, `more`
// supplies words, and they are added to the candidate.
struct Trial {
  Counterexample candidate;
  Limits limits;
  WordSource more = [](const std::string&) { return mpz_class(0); };

  Run run(const Program& program, const Semantics& semantics, CallWatcher* watcher = nullptr);
};

// Maps a candidate initial value or word of input into the domain. Every source of counterexamples
// passes its values through this function, and the replay then judges the result.
inline mpz_class movedInto(Domain domain, const mpz_class& value) {
  return domain == Domain::Naturals ? mpz_class(abs(value)) : value;
}

// These limits are high enough to replay every run that logic/search/unrolling.h can find.
inline constexpr Limits replayLimits{.maxIterations = 10'000, .maxDepth = 1000};

// Sets each initial value to zero in turn, and keeps the change if `stillShows` remains true.
Trial minimised(Trial trial, const std::function<bool(Trial&)>& stillShows);

// Whether the predicate holds in the state, or nothing if that cannot be decided. The interpreter
// evaluates it, and the solver is asked only about quantifiers, calls, and expressions that would
// cause a run-time error.
std::optional<bool> holdsIn(const Predicate& predicate, const State& state, const Names& names,
                            Semantics semantics, Solver& solver);

}  // namespace imp::logic
