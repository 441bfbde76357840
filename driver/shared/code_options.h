// The options that say what code to make, which `imp build` and `imp validate` share.
#pragma once

#include "codegen/compiler.h"
#include "driver/shared/loading.h"

namespace imp {

Options codeOptions();
codegen::Options codeOptionsOf(const Arguments& arguments, const SourceArgument& source);

// For developers: --check-ranges, --disable-pass, --threshold and the like.
Options tuningOptions();
codegen::Tuning tuningOf(const Arguments& arguments);

// What --list-passes and --list-thresholds print.
std::string passesText();
std::string thresholdsText();

}  // namespace imp
