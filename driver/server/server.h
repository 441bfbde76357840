// `imp lsp`: the Language Server Protocol, version 3.17, on the standard streams.
#pragma once

#include "driver/command_line/subcommand.h"

namespace imp {

Subcommand lspSubcommand();

}  // namespace imp
