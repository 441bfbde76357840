// Calculates a denotation line by line, as a student would on paper, for `imp denote --steps`:
//
//   ⟦x := x - 1⟧σ = σ[x ↦ ⟦x - 1⟧σ]
//                 = σ[x ↦ ⟦x⟧σ - ⟦1⟧σ]
//                 = σ[x ↦ σ(x) - 1]
//
// Such a calculation is called a *working*. Each line is a `Term` (term.h), and the `Unfolder`
// (unfolding.h) rewrites it to the next line. If σ is unknown, a loop usually cannot be unfolded to
// its end. It is then left as fix(Γ), and its first approximants are shown as definitions by cases.
#pragma once

#include "lang/domain.h"
#include "lang/outcome.h"
#include "logic/syntax/oracle.h"
#include "view/course.h"
#include "view/equations.h"

namespace imp::working {

struct Request {
  std::optional<State> initial;               // Nothing for a symbolic σ.
  std::optional<std::uint64_t> approximants;  // By default some are shown if a loop is left folded.
  std::uint64_t maxSteps;
  logic::Oracle& oracle;             // Decides quantifiers, and which cases are possible.
  Domain domain = Domain::Integers;  // Of quantifiers.
};

struct Working {
  Calculation calculation;
  std::optional<Stop> stop;
  std::string unfinished;  // Why there is no last line, if there is none.
};

// Throws a `Failure` if the phrase has a construct with no equation here.
Working workOut(const AnyPhrase& phrase, const Program& program, const Settings& settings,
                const Course& course, const Request& request);

}  // namespace imp::working
