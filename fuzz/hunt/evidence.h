// What `--like` knows of an implementation, besides its dialect.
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
  // In core syntax, with names of one letter. Each went wrong on a construct that stays in the
  // dialect, so the campaign must report it.
  std::vector<Candidate> failedProbes;
};

}  // namespace imp
