// `imp lsp`, a language server. It speaks version 3.17 of the Language Server Protocol (LSP) on the
// standard streams. docs/editors.md lists what it offers.
#pragma once

#include "driver/command_line/subcommand.h"

namespace imp {

Subcommand lspSubcommand();

}  // namespace imp
