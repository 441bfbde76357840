// Chooses which fact to attack next, and hands out the mutants of an attack one seed at a time.
//
// Nearly every statement is narrowed, and few have a reciprocal. So the rule is drawn first, then a
// program that it applied to, then one of its rewrites there.
#pragma once

#include "fuzz/mutation/directed_search.h"

namespace imp {

// The time to compile a program goes by its length, and a short one shows a fault as well.
std::uint64_t weightOfParent(const FuzzCase* parent);

// A mutation needs a choice of at least this many parents.
inline constexpr std::size_t fewestParents = 4;

class DirectedSchedule {
 public:
  struct Parents {
    const std::vector<const FuzzCase*>& kept;
    // Asked for only if a rule has applied to too few of those.
    std::function<const std::vector<FuzzCase>&()> fallback;
  };

  // Nothing if no attack gave a program that ends within the budget.
  std::optional<FuzzCase> nextMutant(const Parents& parents, const Reporter& reportOn,
                                     Random& random);

 private:
  DirectedMutants searchAgainst(const std::string& rule, const Parents& parents,
                                const Reporter& reportOn, Random& random);

  std::vector<FuzzCase> waiting_;  // Further mutants from the last attack.
  // Some rewrites often survive with good reason, so one survivor is taken for each rule and route.
  std::map<std::string, std::set<Route>> exhausted_;
};

}  // namespace imp
