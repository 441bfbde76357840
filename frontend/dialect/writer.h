// A program in a dialect, by running its patterns backwards.
#pragma once

#include "frontend/dialect/dialect.h"
#include "lang/program.h"

namespace imp::dialect {

// One phrase twice: in the dialect, and as the core text that it must read back as.
struct Written {
  std::string text, core;
};

// Derived forms, and operators that the dialect lacks, are written as their definitions. What it
// cannot say with the same meaning is thrown as a `Failure` that names it.
Written write(const Program& program, const Dialect& dialect);

}  // namespace imp::dialect
