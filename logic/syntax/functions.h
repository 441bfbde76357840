// The procedures that specifications call, each as one expression.
#pragma once

#include "lang/program.h"

namespace imp::logic {

struct SpecificationFunction {
  std::uint32_t procedure;
  ArithPtr value;  // Of its parameters. It may call such functions.
};

// With those that they call. Throws `Unmodelled` if one is not pure, or has a loop.
std::vector<SpecificationFunction> specificationFunctionsOf(const Program& program);

}  // namespace imp::logic
