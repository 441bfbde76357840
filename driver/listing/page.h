// `imp build --emit=html`: one self-contained page with the source, the LLVM IR and the assembly
// side by side. A fourth pane shows each loop's specialised versions, and which run-time checks
// they keep. Each line records the number of its source line, by which the page's script links the
// panes.
#pragma once

#include "driver/listing/captions.h"

namespace imp {

std::string pageOf(const codegen::Listing& listing, const Captions& captions, const Source& source,
                   int level);

}  // namespace imp
