// The command-line options that control code generation, such as -O, -g and --target, and their
// conversion to `codegen::Options`. `imp build` and `imp validate` take all of them. `imp run`,
// `compare` and `reduce` also take the tuning options, with which a developer tests the optimiser.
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
