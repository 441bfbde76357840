// Path merging for the guard of a 128-bit version of a loop. The guard reads each variable in one
// of two ways: from its word, or with `imp_try_wide` if it is big. Following both ways to the end
// of the segment would give 2^n paths for n variables. So the paths are merged at the block where
// they join, and each phi there becomes an if-then-else term.
#include <llvm/IR/CFG.h>
#include <llvm/Support/SaveAndRestore.h>

#include "validate/ir_machine.h"

namespace imp::validate {

static bool readsTwoWords(const llvm::Instruction& instruction) {
  return isCallOf(instruction, "imp_try_wide");
}

// Returns the block where the two sides of such a branch join. Returns null if a path to that block
// has a cut point, or writes to anything but cells.
const llvm::BasicBlock* IrMachine::joinBlockAfter(const llvm::BranchInst& branch) const {
  const llvm::BasicBlock* big = branch.getSuccessor(0);
  const llvm::BasicBlock* word = branch.getSuccessor(1);
  const llvm::BasicBlock* joinBlock = word->getSingleSuccessor();
  if (!joinBlock || llvm::none_of(*big, readsTwoWords)) return nullptr;
  const auto hasNoEffects = [&](const llvm::BasicBlock* block) {
    return !code_.cutPoints.contains({block, nullptr}) &&
           llvm::all_of(*block, [&](const llvm::Instruction& each) {
             return !code_.cutPoints.contains({block, &each}) &&
                    (readsTwoWords(each) ||
                     !(each.mayHaveSideEffects() || llvm::isa<llvm::CallInst>(each)));
           });
  };
  const auto isOnTheWay = [&](const llvm::BasicBlock* block) {
    return hasNoEffects(block) && block->getSinglePredecessor() ==
                                      (block == big || block == word ? branch.getParent() : big);
  };
  return isOnTheWay(big) && llvm::all_of(llvm::predecessors(joinBlock), isOnTheWay) ? joinBlock
                                                                                    : nullptr;
}

void IrMachine::joinAt(Path path, const llvm::BasicBlock& joinBlock,
                       llvm::function_ref<void(Path)> followBoth) {
  std::vector<Path> arrivals;
  {
    const llvm::SaveAndRestore waiting(waiting_, {&joinBlock, &arrivals});
    followBoth(path);
  }
  if (arrivals.empty()) return;
  const auto conditions = static_cast<std::ptrdiff_t>(path.conditions.size());
  const auto obligations = static_cast<std::ptrdiff_t>(path.obligations.size());
  z3::expr isAny = z_.truth(false);
  for (Path& arrival : arrivals) {
    z3::expr isThis = z_.truth(true);
    for (const z3::expr& each : llvm::drop_begin(arrival.conditions, conditions))
      isThis = both(isThis, each);
    isAny = either(isAny, isThis);
    for (Obligation each : llvm::drop_begin(arrival.obligations, obligations)) {
      each.holds = either(negated(isThis), each.holds);
      path.obligations.push_back(std::move(each));
    }
    BitOperations bits = operationsOn(path);
    for (const llvm::PHINode& phi : joinBlock.phis()) {
      Bits value = bitsOf(arrival, &phi);
      if (&arrival != &arrivals.front())
        value = bits.select(bits.of(isThis, z_.truth(false)), value, bitsOf(path, &phi));
      path.values.insert_or_assign(&phi, std::vector{value});
    }
    for (const auto& [cell, held] : arrival.cells) {
      const auto before = path.cells.find(cell);
      if (before == path.cells.end() || !z3::eq(before->second.value.term, held.value.term) ||
          !z3::eq(before->second.isPoison, held.isPoison))
        path.cells.insert_or_assign(cell, bits.poison(held.width));
    }
  }
  path.conditions.push_back(isAny);
  runFrom(std::move(path), &joinBlock, nullptr);
}

}  // namespace imp::validate
