#include "validate/code.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/Constants.h>
#include <llvm/IR/Instructions.h>

#include <algorithm>

namespace imp::validate {

bool isCallOf(const llvm::Value& value, llvm::StringRef name) {
  const auto* call = llvm::dyn_cast<llvm::CallInst>(&value);
  return call && call->getCalledFunction() && call->getCalledFunction()->getName() == name;
}

// The recursion terminates because only calls of IMP procedures can form a cycle, and those calls
// are not followed.
const hints::CutPoint* Code::handlerOf(const llvm::Function& function) const {
  std::set<const hints::CutPoint*> found;
  if (&function == entry) found.insert(nullptr);
  for (const llvm::User* user : function.users()) {
    const auto* call = llvm::dyn_cast<llvm::CallInst>(user);
    if (call && calls.contains(call)) found.insert(nullptr);
    if (!call || calls.contains(call)) continue;
    if (isTry(*call) && !handlers.contains(call)) throw Unmodelled("a `try` has no hint");
    found.insert(isTry(*call) ? handlers.at(call) : handlerOf(*call->getFunction()));
  }
  if (found.size() > 1) throw Unmodelled("a function has several handlers");
  return found.empty() ? nullptr : *found.begin();
}

Code codeOf(const llvm::Module& module, const Settings& settings, const hints::Hints& hints) {
  const llvm::Constant* image = module.getNamedGlobal("imp.image")->getInitializer();
  const auto field = [&](std::size_t offset) {
    return image->getAggregateElement(static_cast<unsigned>(offset / 8));
  };
  const auto number = [&](std::size_t offset) {
    return llvm::cast<llvm::ConstantInt>(field(offset))->getZExtValue();
  };
  const auto contents = [&](std::size_t offset) {
    return llvm::cast<llvm::GlobalVariable>(field(offset))->getInitializer();
  };
  using runtime::Image;
  Code code{settings,
            {{},
             static_cast<Slot>(number(offsetof(Image, freeCount))),
             static_cast<Slot>(number(offsetof(Image, skippableOperandsSlot))),
             static_cast<Slot>(number(offsetof(Image, firstFlag)))},
            llvm::cast<llvm::Function>(field(offsetof(Image, entry))),
            field(offsetof(Image, slots))};
  const auto* labels = llvm::dyn_cast<llvm::ConstantDataArray>(contents(offsetof(Image, labels)));
  for (const llvm::StringRef label : llvm::split(labels ? labels->getRawDataValues() : "", '\0'))
    code.layout.labels.push_back(label.str());
  code.layout.labels.resize(number(offsetof(Image, slotCount)));
  const Semantics& semantics = settings.semantics;
  const llvm::Constant* slots = contents(offsetof(Image, slots));
  if (number(offsetof(Image, maxBits)) != settings.limits.maxBits ||
      number(offsetof(Image, maxIterations)) != settings.limits.maxIterations.value_or(0) ||
      std::ranges::any_of(hints.frames,
                          [&](const std::vector<Slot>& frame) {
                            return frame.size() > number(offsetof(Image, largestFrame));
                          }) ||
      number(offsetof(Image, maxDepth)) != settings.limits.maxDepth ||
      (number(offsetof(Image, largestFrame)) == 0) != hints.frames.empty() ||
      number(offsetof(Image, rounding)) != static_cast<std::uint64_t>(semantics.division) ||
      (number(offsetof(Image, trapsOnZero)) != 0) !=
          (semantics.zeroDivision == ZeroDivision::Trap) ||
      number(offsetof(Image, stateShown)) != static_cast<std::uint64_t>(settings.showState) ||
      (code.layout.firstFlag != 0) != (semantics.unset == Unset::Error) || !slots->isNullValue() ||
      slots->getType()->getArrayNumElements() != code.layout.labels.size() * sizeof(runtime::Value))
    throw Unmodelled("the image does not have the settings that were asked for");
  for (const auto& [array, range] : hints.elements)
    code.layout.packings[array] = {static_cast<std::int64_t>(range.low.value()),
                                   static_cast<std::int64_t>(range.high.value())};
  if (!field(offsetof(Image, calls))->isNullValue()) {
    const llvm::Constant* table = contents(offsetof(Image, calls));
    for (unsigned row = 0; row < table->getType()->getArrayNumElements(); ++row) {
      const llvm::Constant* offset = table->getAggregateElement(row)->getAggregateElement(
          offsetof(runtime::CallSite, frameOffset) / 8);
      code.frameOffsets.push_back(llvm::cast<llvm::ConstantInt>(offset)->getZExtValue());
    }
  }
  code.calls = hints.calls;
  for (const auto& [call, written] : hints.calls) {
    const llvm::Function* callee = llvm::cast<llvm::CallInst>(call)->getCalledFunction();
    if (!hints.entries.contains(callee)) throw Unmodelled("a procedure has no hint");
    code.entries[callee] = hints.entries.at(callee);
  }
  for (const hints::CutPoint& cutPoint : hints.cutPoints) {
    if (!cutPoint.followsTry) {
      code.cutPoints[{cutPoint.block, cutPoint.after}].push_back(&cutPoint);
    } else if (cutPoint.origin.phase == hints::Origin::Phase::Catch && cutPoint.claims.empty() &&
               cutPoint.registers.empty() && cutPoint.wordSlots.empty() &&
               cutPoint.elements.empty() && cutPoint.conditions.empty() &&
               cutPoint.reciprocals.empty() && cutPoint.ssaValues.empty() && !cutPoint.loop &&
               !cutPoint.isUnreachable) {
      code.handlers[cutPoint.after] = &cutPoint;
    }
  }
  return code;
}

}  // namespace imp::validate
