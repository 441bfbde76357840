// A fuzzing campaign: the differential test of a range of seeds, shared among worker processes.
//
// A seed determines its test case, so the workers need no communication. Each sends a `Summary` for
// every seed to the parent, which adds them up and deduplicates the findings. To start reading the
// fuzzer, follow one seed: case_scheduler.h makes its program, differential.h tests the program,
// and finding_reducer.h reduces a failure.
#pragma once

#include "fuzz/differential.h"

namespace imp {

struct Campaign {
  TestSettings testSettings;
  // There are `count` seeds, in groups of `span` consecutive ones. The groups start at `first`,
  // `first + stride * span`, and so on, which is how `--shard` takes its share.
  std::uint64_t first = 0, stride = 1, span = 1, count = 0;
  std::optional<double> seconds;
  unsigned jobs = 1;
  std::uint64_t mostFindings =
      // The campaign stops after this many findings. Duplicates count, as each costs a reduction.
      10;
  // If this is set, a worker calls it for each seed instead of testing our own engines.
  std::function<Summary(std::uint64_t)> customTest = {};
  // If this is set, a worker calls it after it has tested our own engines on a seed.
  std::function<void(std::uint64_t, const GeneratedCase&, Summary&)> extraCheck = {};
};

// SIGINT or SIGTERM ends the campaign early, and the summary then covers the seeds tested so far.
Summary runCampaign(const Campaign& campaign,
                    const std::function<void(const Summary&)>& onProgress);

}  // namespace imp
