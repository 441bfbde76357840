// Which variables of a loop may still be read. A specialised loop neither tests the others on its
// way in nor keeps them in registers for its side exits.
#pragma once

#include <llvm/ADT/BitVector.h>

#include <set>
#include "codegen/plan/region.h"

namespace imp::codegen {

// For each slot, the numbers of the steps that read it, in order.
using Readers = std::vector<std::vector<std::uint32_t>>;
Readers readersIn(const Plan& plan);

class Liveness {
 public:
  // The region is a loop or a procedure. `outermost` is the outermost loop that holds it, or
  // itself. Its calls may use any of `shared`.
  Liveness(const Region& region, const Step& outermost, const Plan& plan, const Readers& readers,
           const std::set<Slot>& shared);

  // Something outside the region may read it at any step.
  bool isAlwaysLive(std::size_t index) const { return always_[index]; }

  // By the region's indices.
  const llvm::BitVector& before(const Step& step) const { return before_.at(&step); }
  const llvm::BitVector& after() const { return outside_; }  // The whole region.

 private:
  llvm::BitVector visit(const Steps& steps, llvm::BitVector live, const llvm::BitVector& atExit);
  llvm::BitVector visitLoop(const Step& loop, const llvm::BitVector& after);

  const Region& region_;
  llvm::BitVector always_, outside_;
  bool isFirstRound_ = false;
  llvm::DenseMap<Label, llvm::BitVector> after_;
  llvm::DenseMap<const Step*, llvm::BitVector> before_;
};

}  // namespace imp::codegen
