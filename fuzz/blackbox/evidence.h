// What dialect learning (fuzz/learning) passes on to a black-box campaign, besides the dialect
// itself. The campaign uses it to run the user's examples, to report the probes that failed, and to
// warn when a finding rests on a construct that the implementation may never have claimed to
// support.
#pragma once

#include "fuzz/foreign/implementation.h"
#include "fuzz/reducer.h"

namespace imp {

struct Evidence {
  // A program that the user says the implementation runs.
  struct Example {
    std::string name, text;
  };

  std::vector<Example> examples;
  // The constructs and forms that the examples use. Any other is only assumed to be in the
  // language.
  Traits seen;
  // The probes that failed on a construct that stays in the dialect, so that the campaign must
  // report a fault. They are in core syntax, with names of one letter.
  std::vector<Candidate> failedProbes;
};

}  // namespace imp
