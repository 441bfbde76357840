// Sets up the third-party implementation that `imp fuzz --against` tests. The fuzzer has to write
// its programs in that implementation's dialect. The user either names the dialect with --dialect,
// or gives example programs with --like, from which the dialect is learnt and saved as a file.
#pragma once

#include "driver/command_line/subcommand.h"
#include "fuzz/blackbox/evidence.h"
#include "fuzz/differential.h"

namespace imp {

struct ForeignSubject {
  FuzzTarget subject;
  Evidence evidence = {};
};

// With --like, it reports what was learnt and saves it. Nothing if our own engines are to be
// tested.
std::optional<ForeignSubject> foreignSubjectOf(const Arguments& arguments,
                                               const TestSettings& testSettings);

// Adds to the summary of a campaign what the subject's dialect and the options left untested.
void noteUntested(const ForeignSubject& foreign, const GeneratorOptions& options, Summary& summary);

}  // namespace imp
