// The seed corpus of real programs to mutate: the examples, the benchmarks, the optimiser's tests,
// and the user's own files. This file also turns an edited syntax tree back into a test case, which
// must parse and must terminate on at least one input.
#pragma once

#include <span>

#include "fuzz/generation/generator.h"
#include "fuzz/generation/random.h"

namespace imp {

struct CorpusEntry {
  std::string name, source;
};

std::span<const CorpusEntry> builtInCorpus();

// The entry in core syntax, with semantic options and inputs. The inputs come from its `// input:`
// comments. Without those, they are small numbers, and copies with one number replaced by a
// boundary value. Returns nothing if no run terminates within `mutantBudget`.
std::optional<GeneratedCase> caseFrom(const CorpusEntry& entry, const GeneratorOptions& options,
                                      Random& random);

// The limits for each run of a mutant or a corpus entry.
inline constexpr Limits mutantBudget{2000, 3000};

// Makes a case of a changed program, with its parent's options and inputs, without running it.
// `header` becomes its first comment. Returns nothing if the program is not valid.
std::optional<GeneratedCase> untriedCase(const Program& changed, const GeneratedCase& parent,
                                         const std::string& header);

// Keeps the inputs on which the mutant terminates within the budget, and returns whether any are
// left. The line numbers of its source do not change, so a report on it stays valid.
bool tryInputs(GeneratedCase& mutant);

// `untriedCase` followed by `tryInputs`.
std::optional<GeneratedCase> caseFrom(const Program& changed, const GeneratedCase& parent,
                                      const std::string& header);

}  // namespace imp
