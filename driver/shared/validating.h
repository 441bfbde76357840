// Runs the translation validator and reports its verdict, for `imp validate`,
// `imp build --validate` and `imp fuzz --validate`. When the validator refutes a compilation, the
// report also gives an `imp compare` command that shows the wrong behaviour, if running from the
// counterexample's state does show it.
#pragma once

#include "codegen/compiler.h"
#include "driver/shared/loading.h"
#include "fuzz/differential.h"
#include "validate/validation.h"

namespace imp {

// Compiles only as far as the IR.
validate::Validation validationOf(const Program& program, const Settings& settings,
                                  const codegen::Options& options, double seconds);

// A line for each function, and then the verdict.
std::string reportOf(const validate::Validation& validation, const LoadedFile& loaded,
                     const Arguments& arguments);

// Adds the verdict on the seed's program to the summary, and saves a refutation as a finding.
void validateSeed(std::uint64_t seed, const GeneratedCase& generated,
                  const TestSettings& testSettings, Summary& summary);

}  // namespace imp
