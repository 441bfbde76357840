// The options that say what code to make, which `imp build` and `imp validate` share.
#pragma once

#include "codegen/compiler.h"
#include "driver/shared/loading.h"

namespace imp {

Options codeOptions();
codegen::Options codeOptionsOf(const Arguments& arguments, const SourceArgument& source);

}  // namespace imp
