// Renamings that leave a program's meaning as it is and make it easier to reason about.
#pragma once

#include <set>

#include "lang/program.h"

namespace imp::logic {

// The variables whose initial values matter to the program or to its specifications.
std::set<Variable> globalVariables(const Program& source);

// Those that a procedure's contract and loops mention, each `old(x)` and each local among them.
std::set<Variable> specifiedIn(const Procedure& procedure);

// The variables that stand for some `old(x)`.
std::set<Variable> oldVariables(const Names& names);

// What `old(x)` means in a procedure: its parameter x, or else the global.
Variable subjectIn(const Procedure& procedure, Variable old, const Names& names);

// The program with no specifications, with `assert` for `assume`, and with each variable in the
// slot that `names` gives it.
Program translated(const Program& program, Names& names);
ArithPtr translated(const ArithPtr& arith, const Names& from, Names& names);
PredicatePtr translated(const PredicatePtr& predicate, const Names& from, Names& names);

// The name, with as many primes as set it apart from all that are visible. A proof and its outline
// must agree on this.
Variable apartFrom(const std::set<Variable>& visible, std::string name, bool isArray, Names& names);

}  // namespace imp::logic
