#include "codegen/analysis/region.h"

namespace imp::codegen {

static bool counts(const Step& step) {
  const Expr* amount = step.action == Action::Assign ? step.value : nullptr;
  if (amount && (amount->op == Op::Add || amount->op == Op::Subtract) &&
      amount->left->isVariable(step.slot))
    amount = amount->right;
  return amount && amount->constant && amount->constant->fits_sshort_p();
}

Region::Region(const Step& root) : root_(root) {
  forEachStep(root, [&](const Step& step) {
    forEachRead(step.value, [&](Slot slot) { add(slot); });
    for (const Slot slot : step.arguments) add(slot);
    const auto write = [&](Slot slot) {
      const std::size_t index = add(slot);
      written_[index] = true;
      leaps_[index] = leaps_[index] || !counts(step);
    };
    if (writes(step)) write(step.slot);
    for (const Slot slot : step.results) write(slot);
  });
}

std::size_t Region::add(Slot slot) {
  const auto [entry, isNew] = indices_.try_emplace(slot, slots_.size());
  if (isNew) {
    slots_.push_back(slot);
    written_.push_back(false);
    leaps_.push_back(false);
  }
  return entry->second;
}

}  // namespace imp::codegen
