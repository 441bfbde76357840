// Chooses the test case for each seed. The program is generated from templates, taken from the
// corpus, or made by mutating an earlier program that had a new feature. Features play the part of
// code coverage in a coverage-guided fuzzer: each says that the optimiser applied some rule in some
// context.
//
// The feedback is reset for each block of 100 seeds, and comes from the optimiser's report
// (codegen/report.h), which needs no machine code. Any process can therefore regenerate the program
// of any seed, by replaying the seed's block from its start.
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

  // This is quickest if the seeds are asked for in increasing order.
  const FuzzCase& of(std::uint64_t seed);

  // With a time limit, the optimiser is first tried on each program in a child process, so that its
  // crashes and hangs do not end this process.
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

  // What the seeds of the current block have produced so far.
  struct Feedback {
    std::uint64_t first = 0;
    std::deque<FuzzCase> cases = {};
    std::vector<const FuzzCase*> parents = {};
    std::set<std::uint64_t> features = {};
    DirectedSchedule searches = {};
  } block_;
};

}  // namespace imp
