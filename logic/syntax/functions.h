// A specification may call a procedure as a mathematical function. This file turns the body of each
// such procedure into a single expression, which the solver can use as the function's definition:
//
//   proc f(n) { if n <= 0 then return 1; return n * f(n - 1) }   =>   n <= 0 ? 1 : n * f(n - 1)
//
// The definition is sound only where the function terminates; see
// logic/termination/function_domains.h.
#pragma once

#include "lang/program.h"

namespace imp::logic {

struct SpecificationFunction {
  std::uint32_t procedure;
  // The function's result, in terms of its parameters. It may call other specification functions.
  ArithPtr value;
};

// The functions that specifications call, directly or indirectly. Throws `Unmodelled` if one of
// them is not pure, or has a loop.
std::vector<SpecificationFunction> specificationFunctionsOf(const Program& program);

}  // namespace imp::logic
