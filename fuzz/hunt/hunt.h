// A campaign against someone else's implementation. After each finding it steers away from the
// cause.
#pragma once

#include "fuzz/campaign.h"
#include "fuzz/hunt/evidence.h"

namespace imp {

// `evidence` is empty unless the dialect was learnt from examples.
Summary hunt(const Campaign& campaign, const Subject& target, const Evidence& evidence,
             const std::function<void(const Summary&)>& onProgress);

// The program that `hunt` makes of a seed, in core syntax, and how it is to be written.
struct Quarry {
  GeneratedCase generated;
  Implementation implementation;
};
Quarry quarryOf(std::uint64_t seed, const GeneratorOptions& options,
                const Implementation& implementation);

// A program, and what the command made of it, for a message.
std::string transcriptOf(const std::string& source, const Observation& observation);

}  // namespace imp
