// Chooses the rewrite for the next directed search (directed_search.h), and hands out the resulting
// mutants one seed at a time.
//
// Choosing uniformly among rewrites would neglect the rare rules: nearly every statement is
// narrowed, but few divide by a reciprocal. So the rule is drawn first, then a program that the
// rule applied to, and then one of its rewrites in that program.
#pragma once

#include "fuzz/mutation/directed_search.h"

namespace imp {

// Short parents are preferred: they compile faster, and show a fault as well as long ones do.
std::uint64_t weightOfParent(const FuzzCase* parent);

// A mutation needs a choice of at least this many parents.
inline constexpr std::size_t fewestParents = 4;

class DirectedSchedule {
 public:
  struct Parents {
    const std::vector<const FuzzCase*>& kept;
    // More parents, for a rule that has applied to too few of those in `kept`.
    std::function<const std::vector<FuzzCase>&()> fallback;
  };

  // Returns nothing if no search gave a program that terminates within the budget.
  std::optional<FuzzCase> nextMutant(const Parents& parents, const Reporter& reportOn,
                                     Random& random);

 private:
  DirectedMutants searchAgainst(const std::string& rule, const Parents& parents,
                                const Reporter& reportOn, Random& random);

  std::vector<FuzzCase> waiting_;  // Further mutants from the last search.
  // For each rule, the routes that have already given a survivor and are not tried again. Some
  // rewrites often survive legitimately, and would otherwise supply most of the mutants.
  std::map<std::string, std::set<Route>> exhausted_;
};

}  // namespace imp
