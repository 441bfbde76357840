#include "validate/invariant.h"

namespace imp::validate {
namespace {

mpz_class exactly(__int128_t value) {
  return (mpz_class(static_cast<long>(value >> 64)) << 64) + static_cast<unsigned long>(value);
}

}  // namespace

std::vector<const hints::Loop*> loopsAround(const hints::CutPoint& cutPoint) {
  std::vector<const hints::Loop*> loops;
  for (const hints::Loop* loop = cutPoint.loop.get(); loop; loop = loop->outer.get())
    loops.insert(loops.begin(), loop);
  return loops;
}

bool isHead(const hints::CutPoint& cutPoint) {
  return cutPoint.loop && cutPoint.origin.phase == hints::Origin::Phase::Head &&
         cutPoint.origin.command == cutPoint.loop->head.command;
}

bool isInSlot(const hints::CutPoint& cutPoint, Slot x) {
  if (cutPoint.ssaValues.contains(x) && llvm::isa<llvm::Argument>(cutPoint.ssaValues.at(x)))
    return false;
  return !cutPoint.registers.contains(x) || !cutPoint.registers.at(x).isOnlyCopy;
}

Bounds boundsOf(const hints::Interval& interval) {
  return {interval.low ? exactly(*interval.low) : mpz_class(-Bounds::infinity()),
          interval.high ? exactly(*interval.high) : Bounds::infinity()};
}

z3::expr Claimed::range(Slot x, const Values& now, Integers& z) const {
  const auto claim = claims.find(x);
  if (claim == claims.end() || !live.contains(x)) return z.truth(true);
  z3::expr holds = z.within(now(x), boundsOf(claim->second.range));
  for (const auto& [bound, offset] : claim->second.atMost) {
    if (live.contains(bound))
      holds = both(holds, negated(z.less(z.add(now(bound), z.constant(exactly(offset))), now(x))));
  }
  return holds;
}

z3::expr Claimed::inductionStep(Slot x, const Values& now, const Values& before,
                                const z3::expr& times, Integers& z) const {
  const auto claim = claims.find(x);
  z3::expr holds = z.truth(true);
  if (claim == claims.end() || !live.contains(x) || !before) return holds;
  const auto [low, high] = claim->second.inductionStep;
  if (!low && !high) return holds;
  if (low == 0 && high == 0) return same(now(x).term, before(x).term);
  const z3::expr difference = now(x).term - before(x).term;
  if (low) holds = both(holds, difference >= z.numeral(exactly(*low)) * times);
  if (high) holds = both(holds, difference <= z.numeral(exactly(*high)) * times);
  return holds;
}

AssumedValues::AssumedValues(const SourceMachine& source, const Code& code, Integers& integers,
                             const hints::CutPoint* cutPoint, const Point& point)
    : loops(cutPoint ? loopsAround(*cutPoint) : std::vector<const hints::Loop*>{}),
      source_(source),
      code_(code),
      z_(integers),
      cutPoint_(cutPoint),
      point_(point) {
  for (const hints::Loop* loop : loops)
    iterations_.push_back(z_.fresh(boundsOf({0, loop->maxTripCount})).term);
  if (!cutPoint) return;
  for (const BoolPtr& condition : cutPoint->conditions)
    z_.assume(source.holds(condition, *cutPoint, z_, values()));
}

Integer AssumedValues::now(Slot x) {
  if (asked.contains(x)) return asked.at(x);
  const Slot canonical = code_.layout.canonicalSlot(x);
  if (isContents(x) && canonical != x) return now(canonical);
  if (source_.isRawWord(x)) return asked.emplace(x, rawWordValue(x)).first->second;
  if (isContents(x))
    return asked.emplace(x, Integer{anyContents(z_), boundsOfContents(x)}).first->second;
  const Integer value =
      asked.emplace(x, valueAt((2 * loops.size()) - (cutPoint_ && isHead(*cutPoint_) ? 1 : 0), x))
          .first->second;
  if (canonical != x) z_.assume(value.term == now(canonical).term);
  // Every value in a run has passed the check of the number limit, except for the counters.
  z_.assume(source_.isCount(x) || x == code_.layout.needless
                ? z_.truth(true)
                : negated(Trace(z_, code_.settings).isTooLarge(value)));
  if (cutPoint_ && cutPoint_->registers.contains(x) && point_.live.contains(x))
    z_.assume(z_.within(value, boundsOf(cutPoint_->registers.at(x).range)));
  if (cutPoint_ && cutPoint_->wordSlots.contains(x) && isInSlot(*cutPoint_, x) &&
      point_.live.contains(x))
    z_.assume(z_.within(value, Bounds::ofSigned(64)));
  if (cutPoint_) z_.assume(source_.knownOf(x, point_, z_, values()));
  return value;
}

Bounds AssumedValues::boundsOfContents(Slot contents) const {
  if (!cutPoint_) return {};
  for (const Slot x : cutPoint_->wordSlots) {
    if (contentsOf(code_.layout.canonicalSlot(x)) == contents && point_.live.contains(x))
      return code_.layout.elementsOf(x);
  }
  return {};
}

Integer AssumedValues::rawWordValue(Slot x) {
  for (const auto& [array, holder] : code_.layout.holders) {
    if (holder == x) return addressOfArray(code_.layout.canonicalSlot(array), z_);
  }
  const mpz_class mostDepth = code_.settings.limits.maxDepth;
  if (point_.routine == &source_.main()) return z_.constant(mostDepth);
  const std::optional<std::uint64_t> deepest = point_.routine->deepest;
  return z_.fresh(
      {deepest && *deepest < mostDepth ? mpz_class(mostDepth - *deepest) : 0, mostDepth});
}

Integer AssumedValues::valueAt(std::size_t moment, Slot x) {
  if (values_.contains({moment, x})) return values_.at({moment, x});
  if ((x == code_.layout.needless && point_.routine == &source_.main()) ||
      (!cutPoint_ && (source_.isCount(x) || code_.layout.isArray(x))))
    return z_.constant(0);
  static const hints::Claims none;
  const std::size_t level = moment / 2;
  const bool isNow = level == loops.size();
  const hints::Claims& claims =
      isNow ? (cutPoint_ ? cutPoint_->claims : none)
            : (moment % 2 == 0 ? loops[level]->onEntry : loops[level]->atHead);
  const Claimed claimed{claims, isNow ? point_.live : source_.at(loops[level]->head).live};
  const bool isClaimed = claims.contains(x) && claimed.live.contains(x);
  Bounds range = isClaimed ? boundsOf(claims.at(x).range) : Bounds{};
  if (x == code_.layout.needless)
    range = {std::max<mpz_class>(range.low, 0), std::min(range.high, twoTo(62))};
  if (code_.layout.isArray(x))
    range = {std::max(range.low, lengths().low), std::min(range.high, lengths().high)};
  const bool isUnchanged = isClaimed && moment > 0 && claims.at(x).inductionStep.low == 0 &&
                           claims.at(x).inductionStep.high == 0;
  const Integer value = isUnchanged ? valueAt(moment - 1, x) : z_.fresh(range);
  z_.assume(z_.within(value, range));
  values_.emplace(std::pair(moment, x), z_.clipped(value, range));
  const auto at = [this](std::size_t when) {
    return [this, when](Slot each) { return valueAt(when, each); };
  };
  z_.assume(claimed.range(x, at(moment), z_));
  if (moment > 0)
    z_.assume(claimed.inductionStep(x, at(moment), at(moment - 1),
                                    moment % 2 == 1 ? iterations_[level] : z_.numeral(1), z_));
  return values_.at({moment, x});
}

}  // namespace imp::validate
