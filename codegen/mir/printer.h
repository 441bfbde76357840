// MIR as text, with the names of the source. docs/optimiser.md explains the notation.
#pragma once

#include "codegen/mir/mir.h"

namespace imp::codegen::mir {

using codegen::toText;
std::string toText(const Function& function, const std::string& name);
std::string toText(const Node& node, const Function& function);
std::string nameOf(Index local, const Function& function);

}  // namespace imp::codegen::mir
