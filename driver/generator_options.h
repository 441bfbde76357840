// The options that `gen` and `fuzz` share.
#pragma once

#include "driver/subcommand.h"
#include "fuzz/generator.h"

namespace imp {

Options generatorOptions();
GeneratorOptions generatorOptionsOf(const Arguments& arguments);

// A comma-separated option whose items must be among `known`.
std::set<std::string> listOf(const Arguments& arguments, const std::string& name,
                             std::span<const std::string> known);

}  // namespace imp
