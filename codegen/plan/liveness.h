// Live-variable analysis for one loop or procedure of the plan.
//
// Specialised code needs it in two places. On entry, only the live variables are tested and loaded.
// At a side exit, only the live variables need to be stored back to their slots, so dead ones do
// not occupy registers.
//
// Inside the region this is the usual backward dataflow analysis. For the code outside, it only
// asks whether any step that may run later reads the variable, so that the cost does not grow with
// the size of the program.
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
  // The region is a loop or a procedure. `outermost` is the outermost loop that contains the
  // region, or the region's own root. `shared` has the globals that the region's calls may use.
  Liveness(const Region& region, const Step& outermost, const Plan& plan, const Readers& readers,
           const std::set<Slot>& shared);

  // Whether a callee, a handler or the runtime may read the variable at any step.
  bool isAlwaysLive(std::size_t index) const { return always_[index]; }

  // These sets are indexed by `Region::indexOf`.
  const llvm::BitVector& before(const Step& step) const { return before_.at(&step); }
  const llvm::BitVector& after() const { return outside_; }  // After the whole region.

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
