// The terms of the metalanguage in which denotational semantics is written, such as
// `σ[x ↦ ⟦x - 1⟧σ]`. A term stands for a state, an integer or a truth value, and may contain
// phrases of the program in ⟦ ⟧. Each line of a calculation is one term, which `Notation` prints as
// a given course would write it.
#pragma once

#include <stdexcept>

#include "lang/domain.h"
#include "view/course.h"
#include "view/line.h"

namespace imp::working {

struct Term;
using TermPtr = std::shared_ptr<const Term>;

// Nothing for a loop itself; n for its approximant Γⁿ(⊥).
using Fuel = std::optional<std::uint64_t>;

struct Term {
  enum class Kind : std::uint8_t {
    Sigma,   // σ, the initial state.
    Update,  // parts[0][variable ↦ parts[1]]
    Lookup,  // The value of `variable` in the state parts[0].
    Integer,
    Truth,
    Bound,      // A variable of the metalanguage that a quantifier binds, identified by `number`.
    Operation,  // The operator of `phrase`, applied to the parts. A quantifier's parts are a
                // `Bound` and a body.
    Choice,     // if parts[0] then parts[1] else parts[2]
    Meaning,    // ⟦phrase⟧ applied to the state parts[0].
    Strict,     // The strict extension of ⟦phrase⟧ applied to parts[0], which may be ⊥.
    Restore,  // The end of a `newvar`: parts[0], which may be ⊥, with `variable` reset to parts[1].
    Fixed,    // fix(Γ) of the loop `phrase` in a state, where no finite unfolding would do.
    Bottom,
    Error,
  };
  Kind kind;
  std::vector<TermPtr> parts = {};
  AnyPhrase phrase = {};
  Variable variable = {};
  // The value of an `Integer`, or 0 or 1 for a `Truth`. In a `Strict` term, 1 marks the `if` that
  // is the rest of a `repeat`.
  mpz_class number = {};
  Fuel fuel = {};
  Fuel innerFuel = {};  // What each loop inside the phrase starts with.
};

inline TermPtr make(Term term) { return std::make_shared<const Term>(std::move(term)); }
inline TermPtr integer(const mpz_class& value) {
  return make({.kind = Term::Kind::Integer, .number = value});
}
inline TermPtr truthValue(bool value) {
  return make({.kind = Term::Kind::Truth, .number = value ? 1 : 0});
}

// The node of an `Operation`, if it is a `Node` of this sort of phrase.
template <class Node, class Phrase>
const Node* operatorOf(const Term& term) {
  const auto* phrase = std::get_if<std::shared_ptr<const Phrase>>(&term.phrase);
  return term.kind == Term::Kind::Operation && phrase ? as<Node>(**phrase) : nullptr;
}

// The nodes of `Arith` and `Predicate` that are never the operator of an `Operation` term.
template <class Node>
concept NonOperator =
    OneOf<Node, Number, Variable, Conditional, Element, Length, Call, Read, Truth>;

[[noreturn]] inline void refuseNonOperator() {
  throw std::logic_error("an operation has no operator");
}

// Calls the case that takes the operator of an `Operation` term. Every operator needs a case.
template <class Result, class... Cases>
Result matchOperator(const Term& term, const Cases&... cases) {
  const auto noOperator = [](const NonOperator auto&) -> Result { refuseNonOperator(); };
  if (const auto* arith = std::get_if<ArithPtr>(&term.phrase))
    return match(**arith, cases..., noOperator);
  return match(*std::get<PredicatePtr>(term.phrase), cases..., noOperator);
}

struct Notation {
  const Course& course;
  const Names& names;
  std::vector<const Command*> loops;
  Domain domain = Domain::Integers;  // Of quantifiers.

  Line lineOf(const TermPtr& term) const;
  std::string functionalOf(const Command& loop) const;  // Γ, with a number if there are several.
};

}  // namespace imp::working
