// Running a witness on the reference interpreter. No refutation is reported without this.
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
  std::vector<std::string>
      labels;  // `5?` for a word read, and `5\n!` for a line or what there is of it.
  std::size_t wordsRead = 0;

  bool wasCutShort() const { return statusOf(outcome.stop) == ExitStatus::Limit; }
};

// Gives a word for the variable of this name.
using WordSource = std::function<mpz_class(const std::string&)>;

// A witness whose input never ends: it grows by whatever a run reads past its end.
struct Trial {
  Counterexample candidate;
  Limits limits;
  WordSource more = [](const std::string&) { return mpz_class(0); };

  Run run(const Program& program, const Semantics& semantics, CallWatcher* watcher = nullptr);
};

// A guessed initial value or word of input, made one that the domain has. Every source of witnesses
// passes its values through this, and the replay then judges the result.
inline mpz_class movedInto(Domain domain, const mpz_class& value) {
  return domain == Domain::Naturals ? mpz_class(abs(value)) : value;
}

// Room for every run that logic/search/unrolling.h describes.
inline constexpr Limits replayLimits{.maxIterations = 10'000, .maxDepth = 1000};

// The trial with as many initial values made zero as leave `stillShows` true of it.
Trial minimised(Trial trial, const std::function<bool(Trial&)>& stillShows);

// The interpreter decides this, and asks the solver only about quantifiers, calls and what has no
// value in a run. It may not know.
std::optional<bool> holdsIn(const Predicate& predicate, const State& state, const Names& names,
                            Semantics semantics, Solver& solver);

}  // namespace imp::logic
