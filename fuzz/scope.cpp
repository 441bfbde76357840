#include "fuzz/scope.h"

#include "fuzz/constructs.h"
#include "interp/big_step.h"

namespace imp {
namespace {

const char* const wideIntegers = "integers past --integer-bits";

}  // namespace

std::set<std::string> Scope::featuresOf(const Candidate& candidate) const {
  const Program program = parseOwn(candidate.source);
  std::set<std::string> features = featuresIn(program);
  const Limits limits{integerBits_ ? *integerBits_ - 1 : searchBudget.maxBits,
                      searchBudget.maxIterations};
  const auto stopUnder = [&](Unset unset) {
    Settings settings{semantics_, limits};
    settings.semantics.unset = unset;
    return stopOfBoundedRun(program, settings, candidate.input);
  };
  if (statusOf(stopUnder(Unset::Error)) == ExitStatus::Unset) features.insert("unset");
  const std::optional<Stop> stop = stopUnder(semantics_.unset);
  if (!stop) return features;
  if (stop->cause == Stop::Cause::IterationLimit) features.insert("endless");
  if (stop->cause == Stop::Cause::NumberLimit && integerBits_) features.insert(wideIntegers);
  if (!isLimit(*stop)) features.insert("traps");
  return features;
}

void Scope::narrowTo(const Candidate& original) {
  const std::set<std::string> used = featuresOf(original);
  for (const std::string& feature : generatorFeatures()) {
    if (!used.contains(feature)) without_.insert(feature);
  }
}

std::optional<std::string> Scope::excess(const Candidate& candidate) const {
  if (without_.empty() && !integerBits_) return std::nullopt;
  for (const std::string& feature : featuresOf(candidate)) {
    if (without_.contains(feature) || feature == wideIntegers) return feature;
  }
  return std::nullopt;
}

}  // namespace imp
