// Variable names across a whole program: which variables are global, what `old(x)` refers to, and
// how to choose a name that shadows nothing. Each program numbers its variables in its own table of
// `Names`, so `translated` moves a phrase into another table, as comparing two programs requires.
#pragma once

#include <set>

#include "lang/program.h"

namespace imp::logic {

// The variables whose initial values matter to the program or to its specifications.
std::set<Variable> globalVariables(const Program& source);

// The variables that a procedure's contract and loop annotations mention, including locals and each
// `old(x)`.
std::set<Variable> specifiedIn(const Procedure& procedure);

// The variables that stand for some `old(x)`.
std::set<Variable> oldVariables(const Names& names);

// What `old(x)` means in a procedure: its parameter x, or else the global.
Variable subjectIn(const Procedure& procedure, Variable old, const Names& names);

// Copies the program into the table `names`, renumbering each variable. Specifications are dropped,
// and each `assume` becomes an `assert`.
Program translated(const Program& program, Names& names);
ArithPtr translated(const ArithPtr& arith, const Names& from, Names& names);
PredicatePtr translated(const PredicatePtr& predicate, const Names& from, Names& names);

// The variable whose name is `name` with just enough primes added to differ from all the `visible`
// variables. The flattener and proof outlines must choose the same names, so both use this.
Variable apartFrom(const std::set<Variable>& visible, std::string name, bool isArray, Names& names);

}  // namespace imp::logic
