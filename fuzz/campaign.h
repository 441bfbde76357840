// Many seeds, shared among worker processes.
#pragma once

#include "fuzz/examination.h"

namespace imp {

struct Campaign {
  Examination examination;
  // The seeds come in runs of `span`, which start at first, first + stride * span, and so on.
  std::uint64_t first = 0, stride = 1, span = 1, count = 0;
  std::optional<double> seconds;
  unsigned jobs = 1;
  std::uint64_t mostFindings =
      10;  // Each takes time to reduce, so `runCampaign` counts duplicates.
  // What a worker does with a seed, if it is not to test our engines.
  std::function<Summary(std::uint64_t)> customTest = {};
  // What it does after it has tested them.
  std::function<void(std::uint64_t, const GeneratedCase&, Summary&)> examineAlso = {};
};

// SIGINT or SIGTERM ends it early, with whatever it has found.
Summary runCampaign(const Campaign& campaign,
                    const std::function<void(const Summary&)>& onProgress);

}  // namespace imp
