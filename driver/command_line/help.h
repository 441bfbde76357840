// The texts of `imp --help`, `imp COMMAND --help` and `imp --version`. The help is generated from
// the `Subcommand` descriptions that the parser also uses, so it always lists the options that
// exist.
#pragma once

#include <span>

#include "driver/command_line/subcommand.h"

namespace imp {

std::string overview(std::span<const Subcommand> commands);
std::string helpFor(const Subcommand& command);
std::string versionText();

// `--out DIR`, `--format=text|json` or `-O2|-O0`.
std::string usageOf(const Option& option);

}  // namespace imp
