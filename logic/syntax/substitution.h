// Simultaneous, capture-avoiding substitution, written p/δ in the course notes. For example,
// substituting x + 1 for y in `exists x . x > y` renames the bound variable, and gives `exists x' .
// x' > x + 1`.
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

// The map δ from variables to their replacements. A variable that is not listed is left unchanged.
using Substitution = std::map<Variable, ArithPtr>;

ArithPtr substitute(const ArithPtr& arith, const Substitution& substitution);
BoolPtr substitute(const BoolPtr& boolean, const Substitution& substitution);
// The replacement of x where only a variable can stand, such as an array or the target of an
// assignment.
Variable renamed(Variable x, const Substitution& substitution);

// A bound variable that would capture is renamed to a fresh one, which is added to `names`.
PredicatePtr substitute(const PredicatePtr& predicate, const Substitution& substitution,
                        Names& names);

// Bound variables are renamed here too. A variable that the command assigns can be replaced only by
// a variable.
CommandPtr substitute(const CommandPtr& command, const Substitution& substitution, Names& names);

}  // namespace imp::logic
