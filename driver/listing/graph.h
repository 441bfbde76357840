// `imp build --emit=cfg`: the control-flow graph of the LLVM IR, in Graphviz's DOT language. Each
// function is a cluster, and each basic block is a node that shows its instructions with their
// source.
#pragma once

#include "driver/listing/captions.h"

namespace imp {

std::string graphOf(const codegen::Listing& listing, const Captions& captions);

}  // namespace imp
