// What the commands that show a semantics share.
#pragma once

#include "driver/shared/loading.h"
#include "view/course.h"

namespace imp {

// --expression and --rules, and the options of a program.
Options showingOptions();

// With the variations of the course whose rules it asks for.
Loaded loadToShow(const Arguments& arguments);

// Refuses a predicate that only a denotation gives a meaning.
void requireOperational(const Loaded& loaded);

// The value of an expression, or `true` or `false`. It is empty after an error, which has been
// reported.
struct Evaluated {
  std::string value;
  ExitStatus status;
};
Evaluated evaluate(const Loaded& loaded, const Arguments& arguments);

}  // namespace imp
