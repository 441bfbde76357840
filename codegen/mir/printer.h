// Prints MIR with the source's variable names, for `--emit=mir`, `--print-after` and the verifier's
// messages. docs/optimiser.md explains the notation.
#pragma once

#include "codegen/mir/mir.h"

namespace imp::codegen::mir {

using codegen::toText;
std::string toText(const Function& function, const std::string& name);
std::string toText(const Node& node, const Function& function);
std::string nameOf(Index local, const Function& function);

}  // namespace imp::codegen::mir
