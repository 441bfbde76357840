// p/δ: simultaneous substitution that captures no variable.
#pragma once

#include <map>
#include <optional>

#include "lang/program.h"

namespace imp::logic {

// The variable that a command binds and the scope of that binding, for rewriting in place.
struct Binder {
  Variable* variable;
  CommandPtr* scope;
};
std::optional<Binder> binderIn(decltype(Command::node)& node);

// δ. A variable that is not listed stands for itself.
using Substitution = std::map<Variable, ArithPtr>;

ArithPtr substitute(const ArithPtr& arith, const Substitution& substitution);
BoolPtr substitute(const BoolPtr& boolean, const Substitution& substitution);
// For a variable that only a variable can replace, as an array is.
Variable renamed(Variable x, const Substitution& substitution);

// A bound variable that would capture is renamed to a fresh one, which is added to `names`.
PredicatePtr substitute(const PredicatePtr& predicate, const Substitution& substitution,
                        Names& names);

// Likewise. Only a variable may replace one that the command sets.
CommandPtr substitute(const CommandPtr& command, const Substitution& substitution, Names& names);

}  // namespace imp::logic
