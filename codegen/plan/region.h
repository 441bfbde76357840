// A region is one step, usually a loop or a procedure, together with the variables that it
// mentions. It numbers those variables densely from 0. Liveness, range analysis and MIR all index
// their vectors by these numbers, so their cost depends on the size of the region and not on the
// size of the program.
#pragma once

#include <llvm/ADT/DenseMap.h>

#include "codegen/plan/plan.h"

namespace imp::codegen {

// If the step is `x := x + c` or `x := x - c` for a small constant, returns the change in `x`.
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
  // Whether the region only sets the variable to small constants, or adds small constants to it. No
  // run of realistic length takes such a variable beyond a word.
  bool isCounter(std::size_t index) const { return written_[index] && !isNonCounter_[index]; }

 private:
  std::size_t add(Slot slot);

  const Step& root_;
  std::vector<Slot> slots_;
  std::vector<bool> written_, isNonCounter_;
  llvm::DenseMap<Slot, std::size_t> indices_;
};

}  // namespace imp::codegen
