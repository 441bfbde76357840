#include "validate/start_state.h"

#include <algorithm>

namespace imp::validate {

hints::CutPoint entryCutPoint(const llvm::Function& function, const Routine& routine,
                              const Code& code) {
  using Kind = hints::Entry::Kind;
  hints::CutPoint cutPoint{&function.getEntryBlock(), nullptr, {}};
  const Kind kind =
      code.entries.contains(&function) ? code.entries.at(&function).kind : Kind::Generic;
  const bool isNative = kind != Kind::Generic;
  if (function.arg_size() != (isNative ? firstArgument + routine.parameters.size() : 3) ||
      function.getReturnType()->isStructTy() != isNative)
    throw Unmodelled("a procedure has the wrong type");
  // The backend merges calls of a pure function that have equal arguments.
  if (function.hasFnAttribute("imp-pure") &&
      (routine.hasInputOrOutput || !routine.used.empty() || !routine.arrayParameters.empty() ||
       !routine.results.empty()))
    throw Unmodelled("a procedure is marked as pure, and is not");
  if (!isNative) return cutPoint;
  if (kind == Kind::Specialised) {
    cutPoint.ssaValues[routine.depth()] = function.getArg(depthArgument);
    cutPoint.wordSlots = code.entries.at(&function).words;
    cutPoint.wordSlots.insert(routine.arrayParameters.begin(), routine.arrayParameters.end());
  }
  for (std::size_t index = 0; index < routine.parameters.size(); ++index) {
    const Slot x = routine.parameters[index];
    cutPoint.ssaValues[routine.arrayParameters.contains(x) ? code.layout.holders.at(x) : x] =
        function.getArg(static_cast<unsigned>(firstArgument + index));
    if (!routine.arrayParameters.contains(x)) cutPoint.claims[x].range = {INT64_MIN, INT64_MAX};
  }
  return cutPoint;
}

StartState::StartState(const SourceMachine& source, const Code& code, Integers& integers,
                       const SegmentStart& from)
    : assumed(source, code, integers,
              from.isEntry && from.point.routine == &source.main() ? nullptr : &from.cutPoint,
              from.point),
      source_(source),
      code_(code),
      z_(integers),
      from_(from.cutPoint),
      point_(from.point) {}

SlotState StartState::slot(Slot x) {
  if (slots_.contains(x)) return slots_.at(x);
  // A slot whose variable is dead or held elsewhere still holds some integer, which is left
  // arbitrary.
  const bool isKnown = point_.live.contains(x) && isInSlot(from_, x);
  const bool isRawWord = source_.isRawWord(x);
  SlotState state =
      code_.layout.isArray(x)
          ? SlotState::ofArray(isKnown ? assumed.now(x) : z_.fresh(lengths()),
                               isKnown ? assumed.now(contentsOf(x)).term : anyContents(z_),
                               z_.freshTruth(), 0, z_)
          : SlotState::holding(isKnown && !isRawWord ? assumed.now(x) : z_.fresh({}), z_);
  if (const auto place = from_.registers.find(x);
      place != from_.registers.end() && !place->second.cell && point_.live.contains(x))
    state = SlotState::holding(assumed.onEntry(assumed.loops.size() - 1, x), z_);
  if (isKnown && isRawWord) state.word = Bits{assumed.now(x), 64, z_.truth(false)};
  if (std::ranges::any_of(from_.wordSlots,
                          [&](Slot each) { return code_.layout.canonicalSlot(each) == x; }))
    z_.assume(negated(std::exchange(state.isBig, z_.truth(false))));
  return slots_.emplace(x, state).first->second;
}

std::optional<Bits> StartState::cell(const llvm::AllocaInst& cell) {
  for (const auto& [x, place] : from_.registers) {
    if (place.cell != &cell && place.accumulator != &cell) continue;
    const bool isLive = point_.live.contains(x);
    Integer value = isLive ? assumed.now(x) : z_.fresh(Bounds::ofSigned(128));
    if (place.accumulator && isLive) {
      const Integer entry = assumed.onEntry(assumed.loops.size() - 1, x);
      value = place.accumulator == &cell ? z_.subtract(value, entry) : entry;
    }
    return Bits{value, cell.getAllocatedType()->getIntegerBitWidth(), z_.truth(false)};
  }
  return std::nullopt;
}

std::optional<Content> StartState::value(const llvm::Value& value, BitOperations& bits) {
  for (const auto& [x, first] : from_.elements) {
    if (first == &value) return ElementAddress{code_.layout.canonicalSlot(x), 0};
  }
  for (const auto& [x, reciprocal] : from_.reciprocals) {
    if (reciprocal == &value && point_.live.contains(x))
      return std::vector{bits.reciprocal(assumed.now(x))};
  }
  for (const auto& [x, word] : from_.ssaValues) {
    if (word != &value || !value.getType()->isIntegerTy(64)) continue;
    if (point_.live.contains(x)) return std::vector{bits.of(assumed.now(x), 64)};
    if (llvm::isa<llvm::Argument>(value))
      return std::vector{bits.of(z_.fresh(Bounds::ofSigned(64)), 64)};
  }
  return std::nullopt;
}

const std::vector<SourceRun>& StartState::firstRuns() {
  if (firstRuns_.empty())
    firstRuns_ =
        source_.step({z_.truth(true), &point_, Trace(z_, code_.settings)}, z_, assumed.values());
  return firstRuns_;
}

const std::map<Slot, Integer>& StartState::atStop() {
  if (atStop_) return *atStop_;
  atStop_.emplace();
  for (const SourceRun& run : firstRuns()) {
    for (const auto& [x, value] : run.atStop) {
      const auto isAlike = [&, x = x, term = value.term](const SourceRun& other) {
        return other.atStop.contains(x) && z3::eq(other.atStop.at(x).term, term);
      };
      Integer& merged = atStop_->try_emplace(x, assumed.now(x)).first->second;
      merged = std::ranges::all_of(firstRuns(), isAlike) ? value
                                                         : z_.select(run.condition, value, merged);
    }
  }
  return *atStop_;
}

const SourceCall* StartState::call(const Call& call) {
  const SourceCall* found = nullptr;
  for (const SourceRun& run : firstRuns()) {
    if (!run.calls.contains(&call)) continue;
    if (found && !z3::eq(found->result.term, run.calls.at(&call).result.term))
      throw Unmodelled("a call comes after a choice between inlined ones");
    found = &run.calls.at(&call);
  }
  return found;
}

}  // namespace imp::validate
