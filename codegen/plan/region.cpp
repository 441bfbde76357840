#include "codegen/plan/region.h"

namespace imp::codegen {

static bool isSmallConstant(const Expr& expr) {
  return expr.constant && expr.constant->fits_sshort_p();
}

std::optional<std::int64_t> strideOf(const Step& step) {
  const Expr* sum = step.value;
  if (step.action != Action::Assign || (sum->op != Op::Add && sum->op != Op::Subtract) ||
      !sum->left->isVariable(step.slot) || !isSmallConstant(*sum->right))
    return std::nullopt;
  return sum->right->constant->get_si() * (sum->op == Op::Add ? 1 : -1);
}

static bool counts(const Step& step) {
  return strideOf(step) || (step.action == Action::Assign && isSmallConstant(*step.value));
}

Region::Region(const Step& root) : root_(root) {
  forEachStep(root, [&](const Step& step) {
    forEachRead(step.value, [&](Slot slot) { add(slot); });
    for (const Slot slot : step.arguments) add(slot);
    const auto write = [&](Slot slot) {
      const std::size_t index = add(slot);
      written_[index] = true;
      isNonCounter_[index] = isNonCounter_[index] || !counts(step);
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
    isNonCounter_.push_back(false);
  }
  return entry->second;
}

}  // namespace imp::codegen
