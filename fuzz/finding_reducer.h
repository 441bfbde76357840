// Reduces what the fuzzer has found, without letting it drift into something that is no fault.
#pragma once

#include "fuzz/examination.h"
#include "fuzz/finding.h"

namespace imp {

Finding reduced(const Finding& finding, const GeneratedCase& origin, const Examination& examination,
                const std::function<bool()>& shouldStop);

}  // namespace imp
