#include "codegen/analysis/region.h"

namespace imp::codegen {

Region::Region(const Step& root) : root_(root) {
  forEachStep(root, [&](const Step& step) {
    forEachRead(step.value, [&](Slot slot) { add(slot); });
    if (writes(step)) written_[add(step.slot)] = true;
  });
}

std::size_t Region::add(Slot slot) {
  const auto [entry, isNew] = indices_.try_emplace(slot, slots_.size());
  if (isNew) {
    slots_.push_back(slot);
    written_.push_back(false);
  }
  return entry->second;
}

}  // namespace imp::codegen
