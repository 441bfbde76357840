#include "codegen/analysis/hopes.h"

#include "codegen/analysis/appraisal.h"
#include "codegen/analysis/guessing.h"

namespace imp::codegen {
namespace {

// Real inputs are larger than those of the guess.
Range withRoomToSpare(Range guessed) {
  for (const Range hope : {Range::naturals(31), Range::ofBits(32)}) {
    if (guessed.within(hope)) return hope;
  }
  return guessed.isNatural() ? Range::naturals(63) : Range::word();
}

void addHopefulVersion(const Plan& plan, const std::vector<Slot>& parameters,
                       const std::map<Slot, Range>& arguments, WordProcedure& procedure) {
  const Guard plain = procedure.guards.front();
  Guard guard = plain;
  for (const Slot slot : parameters) {
    if (procedure.region.has(slot) && !plan.homes[slot].isArray && arguments.contains(slot))
      guard[procedure.region.indexOf(slot)] = withRoomToSpare(arguments.at(slot));
  }
  // A parameter stays in the guard only if that saves more than its test costs.
  const auto costUnder = [&](const Guard& each) {
    return appraise(procedure.analyse(each, plan)).cost;
  };
  if (guard == plain) return;
  std::uint64_t cost = costUnder(guard);
  for (std::size_t index = 0; index < guard.size(); ++index) {
    if (guard[index] == plain[index]) continue;
    Guard looser = guard;
    looser[index] = plain[index];
    const std::uint64_t looserCost = costUnder(looser);
    if (looserCost > cost + costOfACheck) continue;
    guard = looser;
    cost = looserCost;
  }
  if (guard != plain) procedure.guards.insert(procedure.guards.begin(), guard);
}

}  // namespace

void addHopefulVersions(const Plan& plan, WordProcedures& procedures) {
  constexpr std::size_t mostParameters = 16;
  std::size_t weight = 0;
  for (const auto& [number, procedure] : procedures) weight += procedure.region.root().weight;
  if (procedures.empty() || weight > generousWeight) return;
  const std::map<Slot, Range> arguments = argumentsUnder(Range::naturals(15), plan);
  for (auto& [number, procedure] : procedures) {
    const std::vector<Slot>& parameters = plan.headings[number].parameters;
    if (!procedure.branchesPurely && procedure.region.root().weight <= largestFunction &&
        parameters.size() <= mostParameters)
      addHopefulVersion(plan, parameters, arguments, procedure);
  }
}

}  // namespace imp::codegen
