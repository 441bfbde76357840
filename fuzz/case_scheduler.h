// The program that a campaign checks for each seed. It is generated, or taken from the corpus, or a
// mutant of an earlier one that made the optimiser do something new.
//
// That feedback is confined to a block of seeds, and comes from the optimiser's report, which needs
// no machine code. So any process can make any seed's program again, from the start of its block.
#pragma once

#include <deque>

#include "fuzz/mutation/corpus.h"
#include "fuzz/mutation/directed_schedule.h"

namespace imp {

inline constexpr std::uint64_t seedsInBlock = 100;

class CaseScheduler {
 public:
  CaseScheduler(GeneratorOptions options, std::vector<CorpusEntry> usersCorpus)
      : options_(std::move(options)), usersCorpus_(std::move(usersCorpus)) {}

  // Quickest if the seeds are asked for in order.
  const FuzzCase& of(std::uint64_t seed);

  // From here on, the optimiser is first tried in a child process, which may crash or take this
  // long.
  void isolateOptimiser(std::optional<double> seconds) { isolationSeconds_ = seconds; }

 private:
  FuzzCase next();
  std::optional<FuzzCase> candidate(std::uint64_t kind, Random& random);
  std::optional<GeneratedCase> fromCorpus(Random& random) const;
  std::optional<GeneratedCase> mutantOf(const FuzzCase& original, Random& random) const;
  std::optional<FuzzCase> directedMutant(Random& random);
  const std::vector<FuzzCase>& shortEntries();
  codegen::Report reportOn(const GeneratedCase& generated) const;
  const FuzzCase& parent(Random& random) const;
  std::optional<FuzzCase> reported(std::optional<GeneratedCase> generated,
                                   const char* origin) const;
  std::size_t noveltyOf(const FuzzCase& candidate) const;
  std::string header(const std::string& what) const;

  GeneratorOptions options_;
  std::vector<CorpusEntry> usersCorpus_;
  std::optional<double> isolationSeconds_;
  std::optional<std::vector<FuzzCase>> shortEntries_;

  // Of the block so far.
  struct Feedback {
    std::uint64_t first = 0;
    std::deque<FuzzCase> cases = {};
    std::vector<const FuzzCase*> parents = {};
    std::set<std::uint64_t> features = {};
    DirectedSchedule searches = {};
  } block_;
};

}  // namespace imp
