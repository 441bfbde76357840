// The statistics and findings of a campaign, or of any part of one. Summaries can be added, so the
// same type and the same JSON serve for one seed, a worker, a shard and the whole campaign. Adding
// also deduplicates: findings with equal signatures become one finding with a count.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "lang/program.h"

namespace imp {

struct FindingNote {
  std::string seed, signature, subject, difference, folder, replay;
  std::uint64_t commands = 0;  // The size of the program after reduction.
  std::uint64_t times = 1;     // How often it was found.
};

struct Summary {
  using Counts = std::map<std::string, std::uint64_t>;

  std::uint64_t programs = 0;
  std::uint64_t runs = 0;  // A run is one program on one input.
  // Runs that reached the limit on numbers, or that did not suit a foreign target.
  std::uint64_t discarded = 0;
  std::uint64_t silent = 0;  // Runs with no output and no error, which left every variable 0.
  std::uint64_t watched = 0, returnedToWords = 0;
  double seconds = 0;  // Summed over the jobs.
  Counts outcomes;     // Runs, by how they end.
  Counts constructs;   // Programs, by the constructs that they contain.
  Counts comparisons;  // Compared runs, by target.
  Counts unrepeated;   // By seed: programs that failed once, and passed when tested again.
  // Only a campaign on our own engines has these three.
  Counts origins;    // Programs, by how they were made.
  Counts passes;     // Programs that each pass or rule of the optimiser applied to.
  Counts sideExits;  // Watched runs that took a side exit of each cause.
  std::vector<FindingNote> findings;
  // For a foreign target: `untested` lists the constructs that were left out of every program.
  // `lacksBranches` says that all conditionals and loops were left out, although the user wanted
  // them.
  std::vector<std::string> untested;
  bool lacksBranches = false;

  void countConstructs(const Program& program, const Semantics& semantics);
  void add(const Summary& other);

  // Why the campaign is inconclusive, or an empty string if it has findings or is a real pass.
  std::string whyInconclusive() const;

  std::string toText() const;
  std::string toJson() const;  // One line.
  // Throws a usage `Failure` that names the `origin`.
  static Summary fromJson(const std::string& text, const std::string& origin);
};

}  // namespace imp
