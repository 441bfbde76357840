#include "codegen/analysis/word_procedures.h"

#include "codegen/analysis/appraisal.h"
#include "codegen/analysis/loop_setup.h"

namespace imp::codegen {
namespace {

// A way into a word version tests the tag of each.
constexpr std::size_t mostGlobals = 64;

struct Callable {
  bool allowsWords;
  std::set<Slot> globals = {}, ofCallees = {};
  std::set<std::uint32_t> callers = {};
};

Guard anyWords(const Region& region, const Plan& plan) {
  Guard guard;
  for (std::size_t index = 0; index < region.size(); ++index)
    guard.push_back(plan.homes[region.slot(index)].isArray ? Range{0, runtime::longestArray}
                                                           : Range::word());
  return guard;
}

bool isSmallEnough(const Step& body, const Plan& plan) {
  if (body.weight <= mostSideExits) return true;
  if (body.weight > largestWordRegion) return false;
  const Region region(body);
  return appraise({region, plan, Arithmetic::Words, anyWords(region, plan), Range::word()})
             .sideExits <= mostSideExits;
}

std::vector<Callable> callablesOf(const Plan& plan) {
  std::vector<Callable> all;
  for (const Step* body : plan.procedures)
    all.push_back({body->allowsWords && isSmallEnough(*body, plan)});
  std::set<std::uint32_t> changed;
  for (std::uint32_t number = 0; number < all.size(); ++number) {
    changed.insert(number);
    const auto use = [&](Slot slot) {
      if (!plan.homes[slot].inFrame) all[number].globals.insert(slot);
    };
    forEachStep(*plan.procedures[number], [&](const Step& step) {
      forEachRead(step.value, use);
      if (writes(step)) use(step.slot);
      if (step.action == Action::Call) all[step.label].callers.insert(number);
    });
  }
  while (!changed.empty()) {
    Callable& callee = all[changed.extract(changed.begin()).value()];
    callee.allowsWords = callee.allowsWords && callee.globals.size() <= mostGlobals;
    for (const std::uint32_t number : callee.callers) {
      Callable& caller = all[number];
      if (!caller.allowsWords) continue;
      const std::size_t before = caller.globals.size();
      caller.allowsWords = callee.allowsWords;
      if (caller.allowsWords) {
        for (const Slot slot : callee.globals)
          caller.globals.insert(*caller.ofCallees.insert(slot).first);
      }
      if (!caller.allowsWords || caller.globals.size() > before) changed.insert(number);
    }
  }
  return all;
}

bool branchesPurely(const WordProcedure& procedure, std::uint32_t number, const Plan& plan) {
  const auto isByValue = [&](Slot slot) {
    return !plan.homes[slot].isArray && !plan.homes[slot].isShared;
  };
  bool isPure = procedure.globals.empty() &&
                std::ranges::all_of(plan.headings[number].parameters, isByValue) &&
                !llvm::is_contained(leftInSlots(procedure.region), true);
  int calls = 0;
  int tailCalls = 0;
  forEachStep(procedure.region.root(), [&](const Step& step) {
    isPure = isPure && (step.action < Action::Input || step.action > Action::Store) &&
             (step.action != Action::Call || step.label == number);
    calls += step.action == Action::Call ? 1 : 0;
    tailCalls += step.isTail ? 1 : 0;
  });
  if (!isPure || calls <= 1 || 2 * tailCalls >= calls) return false;
  // The barrier in a loop that may not end is an effect.
  const Analysis analysis = procedure.analyse(procedure.guards.back(), plan);
  analysis.forEachReached(procedure.region.root(), [&](const Step& step) {
    isPure = isPure && (step.action != Action::Loop || analysis.loop(step).isFinite());
  });
  return isPure;
}

}  // namespace

WordProcedures chooseWordProcedures(const Plan& plan) {
  WordProcedures chosen;
  if (!allowsWords(plan.settings) || plan.procedures.empty()) return chosen;
  const Readers readers = readersIn(plan);
  for (const auto& [number, callable] : llvm::enumerate(callablesOf(plan))) {
    if (!callable.allowsWords) continue;
    const Step& root = *plan.procedures[number];
    WordProcedure& body =
        chosen.try_emplace(number, root, root, plan, readers, callable.ofCallees).first->second;
    body.globals = callable.globals;
    body.guards.push_back(anyWords(body.region, plan));
    body.branchesPurely = branchesPurely(body, number, plan);
  }
  return chosen;
}

std::optional<std::set<Slot>> globalsOfCalls(const Step& step, const WordProcedures& procedures) {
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
