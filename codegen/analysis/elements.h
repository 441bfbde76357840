// Ranges for the elements of arrays, from everything that the program can store in them.
#pragma once

#include "codegen/plan/plan.h"

namespace imp::codegen {

// Sets `Home::elements` where it can. They hold on every input.
void boundElements(Plan& plan);

}  // namespace imp::codegen
