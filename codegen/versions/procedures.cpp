#include "codegen/versions/procedures.h"

#include "codegen/versions/cost_model.h"

namespace imp::codegen {
namespace {

struct Callable {
  bool isSpecialisable;
  bool hasInputOrOutput = false;  // In it or in its calls.
  std::set<Slot> globals = {}, ofCallees = {};
  std::set<std::uint32_t> callers = {};
};

Version onAnyWords(const Region& region, const Plan& plan) {
  Version version{mir::Arithmetic::Words, {}};
  for (std::size_t index = 0; index < region.size(); ++index)
    version.guard.push_back(plan.homes[region.slot(index)].isArray ? mir::lengths : Range::word());
  return version;
}

// Guards on entry only pay off in a procedure that has a loop. If they fail, generic code runs the
// procedure, and only its innermost loops are fast. A recursive procedure would then be slow
// throughout, so it only expects the ranges that hold for any input.
Version versionOf(const Candidate& procedure, const Plan& plan, const Speculations& speculations) {
  const Region& region = procedure.region;
  Version version = onAnyWords(region, plan);
  for (auto [index, range] : llvm::enumerate(version.guard)) {
    const Home& home = plan.homes[region.slot(index)];
    if (!procedure.isLiveAtHead(index) && home.inFrame && !home.isShared) range = {0, 0};
  }
  if (region.root().height == 0) return version;
  const bool isRecursive = plan.headingOf(region.root()).isRecursive;
  const Prediction& prediction = isRecursive ? speculations.general : speculations.likely;
  for (std::size_t index = 0; index < region.size(); ++index) {
    const Range expected = prediction.onEntry(region.slot(index));
    // A lower bound on a length seldom removes a check, and a recursion would test it in each call.
    const bool isIdle = isRecursive && plan.homes[region.slot(index)].isArray && !expected.only();
    version.expected.push_back(isIdle ? Range{} : expected);
  }
  version.expectedElements = Speculations::elementsIn(region, plan, prediction);
  version.expectsSmallProducts = prediction.isSpeculative();
  return version;
}

bool isSmallEnough(const Step& body, const Plan& plan) {
  if (body.weight > plan.tuning["largest-region"]) return false;
  if (body.weight <= plan.tuning["most-side-exits"]) return true;
  const Region region(body);
  return costOf(mir::build(plan, region, nullptr, onAnyWords(region, plan))).sideExits <=
         plan.tuning["most-side-exits"];
}

std::vector<Callable> callablesOf(const Plan& plan) {
  std::vector<Callable> all;
  for (const Step* body : plan.procedures)
    all.push_back(
        {plan.headingOf(*body).isCalled && body->isSpecialisable && isSmallEnough(*body, plan)});
  std::set<std::uint32_t> changed;
  for (std::uint32_t number = 0; number < all.size(); ++number) {
    changed.insert(number);
    const auto use = [&](Slot slot) {
      if (!plan.homes[slot].inFrame) all[number].globals.insert(slot);
    };
    forEachStep(*plan.procedures[number], [&](const Step& step) {
      forEachRead(step.value, use);
      if (writes(step)) use(step.slot);
      if (step.action >= Action::Input && step.action <= Action::Text)
        all[number].hasInputOrOutput = true;
      if (step.action == Action::Call) all[step.label].callers.insert(number);
    });
  }
  while (!changed.empty()) {
    Callable& callee = all[changed.extract(changed.begin()).value()];
    callee.isSpecialisable =
        callee.isSpecialisable && callee.globals.size() <= plan.tuning["most-globals"];
    for (const std::uint32_t number : callee.callers) {
      Callable& caller = all[number];
      if (!caller.isSpecialisable) continue;
      const std::size_t before = caller.globals.size();
      caller.isSpecialisable = callee.isSpecialisable;
      if (caller.isSpecialisable) {
        for (const Slot slot : callee.globals)
          caller.globals.insert(*caller.ofCallees.insert(slot).first);
      }
      const bool gainsEffect =
          callee.hasInputOrOutput && !std::exchange(caller.hasInputOrOutput, true);
      if (!caller.isSpecialisable || caller.globals.size() > before || gainsEffect)
        changed.insert(number);
    }
  }
  return all;
}

}  // namespace

SpecialisedProcedures chooseProcedures(const Plan& plan, const Speculations& speculations) {
  SpecialisedProcedures chosen;
  if (!isSpecialisable(plan.settings) || plan.procedures.empty()) return chosen;
  const Readers readers = readersIn(plan);
  for (const auto& [number, callable] : llvm::enumerate(callablesOf(plan))) {
    if (!callable.isSpecialisable) continue;
    const Step& root = *plan.procedures[number];
    SpecialisedProcedure& body =
        chosen.try_emplace(number, root, root, plan, readers, callable.ofCallees).first->second;
    body.globals = callable.globals;
    body.isPure = !callable.hasInputOrOutput && callable.globals.empty() &&
                  llvm::none_of(plan.headingOf(root).parameters, [&](Slot parameter) {
                    return plan.homes[parameter].isArray || plan.homes[parameter].isShared;
                  });
    body.versions = {versionOf(body, plan, speculations)};
  }
  return chosen;
}

std::optional<std::set<Slot>> globalsOfCalls(const Step& step,
                                             const SpecialisedProcedures& procedures) {
  std::optional<std::set<Slot>> globals(std::in_place);
  if (!step.calls) return globals;
  forEachStep(step, [&](const Step& part) {
    if (part.action != Action::Call) return;
    const auto callee = procedures.find(part.label);
    if (callee == procedures.end()) globals.reset();
    if (globals) globals->insert(callee->second.globals.begin(), callee->second.globals.end());
  });
  return globals;
}

}  // namespace imp::codegen
