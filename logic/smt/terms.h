// Building and inspecting Z3 terms. The constructors fold constants, so that `both(true, p)` is p
// and an unreachable path has a condition that is literally false. That keeps formulas small, and
// lets symbolic execution drop dead paths without asking the solver.
#pragma once

#include <gmpxx.h>
#include <z3++.h>

#include <functional>
#include <string>
#include <vector>

namespace imp::logic {

using Terms = std::vector<z3::expr>;

z3::expr numeral(z3::context& context, const mpz_class& value);
mpz_class valueOf(const z3::expr& numeral);
z3::expr freshLike(const z3::expr& term, const std::string& prefix);
z3::expr freshInteger(z3::context& context, const std::string& prefix);

// The value of an operation on constants, or else the operation itself.
z3::expr folded(const z3::expr& operation);
z3::expr both(const z3::expr& left, const z3::expr& right);
z3::expr either(const z3::expr& left, const z3::expr& right);
z3::expr choose(const z3::expr& condition, const z3::expr& ifTrue, const z3::expr& ifFalse);
z3::expr allOf(z3::context& context, const Terms& formulas);

// The well-founded order of termination proofs. Some component was not negative and has become
// smaller, and each earlier component is no larger than before or is negative.
z3::expr decreasesLexicographically(const Terms& before, const Terms& after);

z3::expr_vector toVector(z3::context& context, const Terms& terms);
z3::expr replaced(z3::expr term, const Terms& from, const Terms& to);
Terms replaced(const Terms& terms, const Terms& from, const Terms& to);

// Visits each distinct part of the terms once, the bodies of quantifiers included.
void forEachPart(Terms terms, const std::function<void(const z3::expr&)>& visit);
Terms unknownsIn(const Terms& terms);

// An application of an uninterpreted function. Whatever the solver proves holds of the real
// function too, but a model may give the function a wrong value.
z3::expr uninterpretedCall(const char* name, const Terms& arguments);
bool isUninterpretedCall(const z3::expr& term);
bool hasUninterpretedCall(const z3::expr& term);

}  // namespace imp::logic
