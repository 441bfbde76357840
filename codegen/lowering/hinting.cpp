#include "codegen/lowering/hinting.h"

namespace imp::codegen {
namespace {

std::optional<Bound> ifFinite(Bound bound) {
  return bound > -unbounded && bound < unbounded ? std::optional(bound) : std::nullopt;
}

}  // namespace

hints::Mark* markStep(Emitter& ir, const Step& step, bool isHead) {
  hints::Hints* hints = ir.compilation().options.hints;
  if (!hints || !ir.plan().origins.contains(&step) || isHead != (step.action == Action::Loop))
    return nullptr;
  const llvm::BasicBlock* block = ir.GetInsertBlock();
  return &hints->marks.emplace_back(
      hints::Mark{block, block->empty() ? nullptr : &block->back(), ir.plan().origins.at(&step)});
}

// Whatever a word version holds fits two words.
hints::Interval intervalOf(const Range& range) {
  return {ifFinite(range.low).value_or(-unbounded - 1), range.high};
}

hints::Claims claimsOf(const std::vector<Analysis::Cell>& cells, const Region& region) {
  hints::Claims claims;
  for (const auto [index, cell] : llvm::enumerate(cells)) {
    claims[region.slot(index)] = {
        intervalOf(cell.value), {ifFinite(cell.gain.low), ifFinite(cell.gain.high)}, cell.atMost};
  }
  return claims;
}

std::shared_ptr<const hints::Loop> loopHint(const Analysis& analysis, const Step& loop,
                                            hints::Origin head,
                                            std::shared_ptr<const hints::Loop> outer) {
  return std::make_shared<const hints::Loop>(hints::Loop{
      std::move(outer), head, claimsOf(analysis.before(loop), analysis.region()),
      claimsOf(analysis.atHead(loop), analysis.region()), ifFinite(analysis.loop(loop).trips)});
}

}  // namespace imp::codegen
