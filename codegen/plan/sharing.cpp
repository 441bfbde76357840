#include "codegen/plan/sharing.h"

#include <llvm/ADT/IntEqClasses.h>
#include <llvm/ADT/STLExtras.h>

namespace imp::codegen {

void findSharing(Plan& plan) {
  llvm::IntEqClasses families(plan.homes.size());
  std::map<Slot, Slot> lent;  // The array that each argument refers to.
  const auto noteLending = [&](const Step& step) {
    if (step.action == Action::Lend) lent[step.slot] = step.value->slot;
    if (step.action != Action::Call) return;
    for (const auto [argument, parameter] :
         llvm::zip(step.arguments, plan.headings[step.label].parameters)) {
      if (plan.homes[parameter].isArray) families.join(lent.at(argument), parameter);
    }
  };
  const auto share = [&](Slot slot, bool isSet) {
    Home& home = plan.homes[slot];
    if (home.inFrame) return;
    home.isShared = true;
    home.isChangedByCalls = home.isChangedByCalls || isSet;
  };
  for (const Step* step : plan.body) forEachStep(*step, noteLending);
  for (const Step* procedure : plan.procedures) {
    if (!plan.headingOf(*procedure).isCalled) continue;
    forEachStep(*procedure, [&](const Step& step) {
      noteLending(step);
      forEachRead(step.value, [&](Slot slot) { share(slot, false); });
      for (const Slot slot : step.arguments) share(slot, false);
      if (writes(step)) share(step.slot, true);
      if (step.action == Action::NewArray && !plan.homes[step.slot].isLocalArray)
        plan.callsReplaceArrays = true;
    });
  }
  for (auto [slot, home] : llvm::enumerate(plan.homes)) home.family = families.findLeader(slot);
}

}  // namespace imp::codegen
