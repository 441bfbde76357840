#include "fuzz/mutation/directed_schedule.h"

#include <algorithm>

namespace imp {

std::uint64_t weightOfParent(const FuzzCase* parent) {
  const std::uint64_t length = parent->generated.source.size();
  return 1 + (1'000'000'000 / length / length);
}

std::optional<FuzzCase> DirectedSchedule::nextMutant(const Parents& parents,
                                                     const Reporter& reportOn, Random& random) {
  constexpr int searchesForSeed = 4;
  const int searches = waiting_.empty() ? searchesForSeed : 0;
  for (int count = 0; count < searches; ++count) {
    const std::string rule = random.among(codegen::reportedRules());
    DirectedMutants made = searchAgainst(rule, parents, reportOn, random);
    if (made.survived || waiting_.empty()) waiting_ = std::move(made.mutants);
    if (!made.survived) continue;
    exhausted_[rule].insert(*made.survived);
    break;
  }
  if (waiting_.empty()) return std::nullopt;
  FuzzCase next = std::move(waiting_.back());
  waiting_.pop_back();
  return next;
}

DirectedMutants DirectedSchedule::searchAgainst(const std::string& rule, const Parents& parents,
                                                const Reporter& reportOn, Random& random) {
  const auto isWanted = [&](const codegen::Reliance& each) {
    return each.rule == rule && !each.facts.empty();
  };
  const auto isTarget = [&](const FuzzCase* each) {
    return std::ranges::any_of(each->report.reliances, isWanted);
  };
  std::vector<const FuzzCase*> targets;
  std::ranges::copy_if(parents.kept, std::back_inserter(targets), isTarget);
  if (targets.size() < fewestParents) {
    for (const FuzzCase& each : parents.fallback()) {
      if (isTarget(&each)) targets.push_back(&each);
    }
  }
  if (targets.empty()) return {};
  const FuzzCase& original = *random.weighted(targets, weightOfParent);
  const codegen::Reliance& reliance = random.weighted(original.report.reliances, isWanted);
  return (random.percent(30) ? searchThroughTemporary : searchForMutants)(
      original, reliance, exhausted_[rule], reportOn, random);
}

}  // namespace imp
