// The command-line options that control the random program generator, such as --size and --without,
// and their conversion to `GeneratorOptions`. `imp gen` and `imp fuzz` take all of them.
#pragma once

#include "driver/command_line/subcommand.h"
#include "fuzz/generation/generator.h"

namespace imp {

Options scopeOptions();  // --integer-bits and --without, which `reduce` and `suite` have too.
Options generatorOptions();
GeneratorOptions generatorOptionsOf(const Arguments& arguments);

}  // namespace imp
