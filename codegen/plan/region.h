// The variables that one step mentions, numbered from 0, so that an analysis of the step costs no
// more for the rest of the program.
#pragma once

#include <llvm/ADT/DenseMap.h>

#include "codegen/plan/plan.h"

namespace imp::codegen {

// If the step only adds a small constant to a variable, that constant.
std::optional<std::int64_t> strideOf(const Step& step);

class Region {
 public:
  explicit Region(const Step& root);

  const Step& root() const { return root_; }
  std::size_t size() const { return slots_.size(); }
  Slot slot(std::size_t index) const { return slots_[index]; }
  std::size_t indexOf(Slot slot) const { return indices_.at(slot); }
  bool has(Slot slot) const { return indices_.contains(slot); }
  bool isWritten(std::size_t index) const { return written_[index]; }
  // It is only set to, or moved by, small constants. No real run takes it past a word.
  bool isCounter(std::size_t index) const { return written_[index] && !isNonCounter_[index]; }

 private:
  std::size_t add(Slot slot);

  const Step& root_;
  std::vector<Slot> slots_;
  std::vector<bool> written_, isNonCounter_;
  llvm::DenseMap<Slot, std::size_t> indices_;
};

}  // namespace imp::codegen
