#include "codegen/plan/liveness.h"

#include <llvm/Support/SaveAndRestore.h>

#include <algorithm>
#include <utility>

namespace imp::codegen {

Readers readersIn(const Plan& plan) {
  Readers readers(plan.labels.size());
  for (const Step& step : plan.steps) {
    forEachRead(step.value, [&](Slot slot) { readers[slot].push_back(step.id); });
    if (step.action != Action::Require) continue;
    for (const Slot slot : step.arguments) readers[slot].push_back(step.id);
  }
  return readers;
}

Liveness::Liveness(const Region& region, const Step& outermost, const Plan& plan,
                   const Readers& readers, const std::set<Slot>& shared)
    : region_(region), always_(region.size()) {
  const Step& loop = region.root();
  llvm::BitVector after(region.size());
  for (std::size_t index = 0; index < region.size(); ++index) {
    const Slot slot = region.slot(index);
    const ShowState shown = slot < plan.freeCount ? plan.settings.showState : ShowState::Never;
    // Any step may stop the program, and the runtime then reads these variables.
    always_[index] = shown == ShowState::Always || (plan.halts && shown != ShowState::Never) ||
                     slot == plan.needless || shared.contains(slot);
    const auto first = std::ranges::lower_bound(readers[slot], outermost.firstId);
    const bool isReadOutside =
        first != readers[slot].end() && (*first < loop.firstId || readers[slot].back() > loop.id);
    after[index] = (isReadOutside && !plan.homes[slot].isOutgoing()) || shown != ShowState::Never ||
                   always_[index] || plan.homes[slot].isShared;
  }
  outside_ = after;
  // An inner loop may be entered again, and then read the values that it left last time.
  if (&outermost != &loop) after |= visitLoop(loop, after);
  outside_ = after;
  // If the program has a `try`, any step may jump to a handler outside the region.
  if (plan.catches) always_ |= after;
  before_[&loop] =
      loop.action == Action::Loop ? visitLoop(loop, after) : visit(loop.body, after, after);
}

llvm::BitVector Liveness::visitLoop(const Step& loop, const llvm::BitVector& after) {
  after_[loop.label] = after;
  // Two passes reach the fixed point. The set at the head does not depend on the back edge, so the
  // first pass finds it. The second pass uses it for the steps inside the loop.
  const bool wasFirstRound = std::exchange(isFirstRound_, true);
  const llvm::BitVector head = visit(loop.body, always_, after);
  isFirstRound_ = wasFirstRound;
  return isFirstRound_ ? head : visit(loop.body, head, after);
}

llvm::BitVector Liveness::visit(const Steps& steps, llvm::BitVector live,
                                const llvm::BitVector& atExit) {
  for (const Step* step : llvm::reverse(steps)) {
    if (writes(*step)) live.reset(region_.indexOf(step->slot));
    for (const Slot slot : step->results) live.reset(region_.indexOf(slot));
    for (const Slot slot : step->arguments) live.set(region_.indexOf(slot));
    if (step->action == Action::Group) live = visit(step->body, live, atExit);
    if (step->action == Action::Test) live |= atExit;
    if (step->action == Action::Loop) live = visitLoop(*step, live);
    if (step->action == Action::Leave) {
      const auto destination = after_.find(step->label);
      live = destination == after_.end() ? outside_ : destination->second;
    }
    if (step->action == Action::Block) {
      after_[step->label] = live;
      live = visit(step->body, live, atExit);
    }
    if (step->action == Action::If) {
      const llvm::BitVector alternative = visit(step->alternative, live, atExit);
      live = visit(step->body, live, atExit);
      live |= alternative;
    }
    if (step->action == Action::Try) {
      // Any step of the body may go to the handler.
      const llvm::SaveAndRestore inBody(always_, visit(step->alternative, live, atExit));
      live = visit(step->body, live, atExit);
    }
    forEachRead(step->value, [&](Slot slot) { live.set(region_.indexOf(slot)); });
    live |= always_;
    before_[step] = live;
  }
  return live;
}

}  // namespace imp::codegen
