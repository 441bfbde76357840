// The options that `gen` and `fuzz` share.
#pragma once

#include "driver/command_line/subcommand.h"
#include "fuzz/generation/generator.h"

namespace imp {

Options scopeOptions();  // --integer-bits and --without, which `reduce` has too.
Options generatorOptions();
GeneratorOptions generatorOptionsOf(const Arguments& arguments);

}  // namespace imp
