// A black-box campaign: differential testing of a third-party implementation, for `imp fuzz
// --against`.
//
// One shallow bug can make most random programs fail, so the campaign aims at one finding for each
// cause. It reduces each failure, finds the trait that causes it (cause.h), and keeps that trait
// out of all later programs. It runs a smoke test first, then the checklist and the user's examples
// if there is a dialect, and then generated programs.
#pragma once

#include "fuzz/blackbox/evidence.h"
#include "fuzz/campaign.h"

namespace imp {

// `evidence` is empty unless the dialect was learnt from examples.
Summary runBlackBoxCampaign(const Campaign& campaign, const FuzzTarget& target,
                            const Evidence& evidence,
                            const std::function<void(const Summary&)>& onProgress);

// The program that a black-box campaign generates for a seed, in core syntax. `implementation`
// writes it in the target's dialect, and avoids a random subset of the forms that parsers often get
// wrong.
struct ForeignCase {
  GeneratedCase generated;
  Implementation implementation;
};
ForeignCase foreignCaseOf(std::uint64_t seed, const GeneratorOptions& options,
                          const Implementation& implementation);

// Formats a program with the target's output and status, for a message.
std::string transcriptOf(const std::string& source, const Observation& observation);

}  // namespace imp
