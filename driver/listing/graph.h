// The control-flow graph of the IR, for Graphviz.
#pragma once

#include "driver/listing/captions.h"

namespace imp {

std::string graphOf(const codegen::Listing& listing, const Captions& captions);

}  // namespace imp
