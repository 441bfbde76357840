// Interval analysis, as a domain for the abstract interpreter. A value is a lower and an upper
// bound, either of which may be infinite. The lattice has infinite chains, so the analysis needs
// widening. At the head of `while i < 10 do i := i + 1`, i goes from [0, 0] to [0, +∞] by widening,
// and then to [0, 10] by narrowing.
#include "analysis/abstract_interpreter.h"

namespace imp::analysis {
namespace {

struct Interval {
  Range range;

  bool operator==(const Interval&) const = default;
  static Interval of(const Range& range) { return {range}; }
  Range hull() const { return range; }

  Interval join(const Interval& other) const { return {range.join(other.range)}; }
  std::optional<Interval> meet(const Interval& other) const {
    const std::optional<Range> common = range.meet(other.range);
    return common ? std::optional(of(*common)) : std::nullopt;
  }
  Interval apply(Operator op, const Interval& right, Division division) const {
    return {rangeOf(op, range, right.range, division)};
  }

  // A bound that has moved outwards becomes infinite.
  Interval widen(const Interval& next) const {
    return {{next.range.low < range.low ? Bound{-1} : range.low,
             next.range.high > range.high ? Bound{1} : range.high}};
  }
  // Only an infinite bound moves inwards, so each moves once at most.
  Interval narrow(const Interval& next) const {
    const Range inner = range.meet(next.range).value_or(range);
    return {{range.low.infinity != 0 ? inner.low : range.low,
             range.high.infinity != 0 ? inner.high : range.high}};
  }

  std::string text() const {
    return "[" + (range.low.infinity != 0 ? "-∞" : range.low.value.get_str()) + ", " +
           (range.high.infinity != 0 ? "+∞" : range.high.value.get_str()) + "]";
  }
};

}  // namespace

Result intervals(const Request& request) { return AbstractInterpreter<Interval>::run(request); }

}  // namespace imp::analysis
