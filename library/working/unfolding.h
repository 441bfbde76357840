// The equations of the denotational semantics, used from left to right as rewrite rules on terms.
// For example, `⟦a + b⟧σ` is rewritten to `⟦a⟧σ + ⟦b⟧σ`, and `1 + 2` to `3`. A step rewrites all
// the independent subterms at once, which keeps a calculation about as short as one done by hand.
//
// The initial state σ may be unknown. A term such as `σ(x) < 0` then stays as it is, and both
// branches of a conditional on it are rewritten. Only some of the language has equations here:
// arrays, procedures, input, output, jumps and `try` are refused with a `Failure`.
#pragma once

#include "interp/primitives.h"
#include "library/working/term.h"
#include "logic/syntax/oracle.h"

namespace imp::working {

class Unfolder {
 public:
  // `phrase` is what will be unfolded. With no `initial`, σ stands for any state.
  Unfolder(const AnyPhrase& phrase, const Names& names, const Settings& settings,
           std::optional<State> initial, logic::Oracle& oracle, Domain domain);

  // Applies one equation at each place where one applies. Returns the term itself if there is none.
  TermPtr next(const TermPtr& term);

  // Converts a boolean term with no ⟦ ⟧ left in it to a predicate, in which each `σ x` becomes x.
  PredicatePtr predicateOf(const TermPtr& term);

  std::optional<bool> isSatisfiable(const PredicatePtr& predicate) const;

  // Whether an operation that fails in some states, such as `1 / σ x`, was left unevaluated.
  bool mayHideError() const { return leftPartialOperation_ && !isSpecification_; }

  std::optional<Stop> stop;    // Why a term has become `err`.
  bool leftUndecided = false;  // The oracle could not decide some closed quantifier.

 private:
  TermPtr meaning(const Term& term, const Arith& arith) const;
  TermPtr meaning(const Term& term, const Predicate& predicate);
  TermPtr meaning(const Term& term, const Command& command);
  TermPtr loop(const Term& term, const Command& command);
  TermPtr lookup(const TermPtr& term);
  TermPtr choice(const TermPtr& term);
  Stop failure(const Command& assertion, const TermPtr& state);
  TermPtr strict(const TermPtr& term);
  TermPtr operation(const TermPtr& term);
  TermPtr arithmetic(const TermPtr& term, const Operation& a);
  TermPtr evaluated(const TermPtr& term);
  TermPtr quantifier(const TermPtr& term);
  TermPtr nextOfParts(const TermPtr& term, std::size_t first, std::size_t end);
  TermPtr normalForm(TermPtr term);
  ArithPtr arithOf(const TermPtr& term);
  Variable boundOf(const Term& term);

  bool isSpecification_;  // The phrase is a predicate that no run could evaluate.
  Names names_;
  Settings settings_;
  std::optional<State> initial_;
  logic::Oracle& oracle_;
  Domain domain_;
  RecordedWorld world_;
  Primitives primitives_;
  bool leftPartialOperation_ = false;
  unsigned binders_ = 0;
  unsigned undecidedAround_ = 0;
  unsigned skippingAround_ = 0;  // Expressions that evaluate this part only in some states.
};

}  // namespace imp::working
