// One HTML page with the source, the IR and the assembly side by side.
#pragma once

#include "driver/listing/captions.h"

namespace imp {

std::string pageOf(const codegen::Listing& listing, const Captions& captions, const Source& source,
                   int level);

}  // namespace imp
