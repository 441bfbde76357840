// The results of range analysis by source position, for showing to users. In
// `if x > 0 then print x`, for example, the second `x` is described as `x >= 1`.
//
// Unlike the ranges inside a specialised version, these involve no speculation.
#pragma once

#include <map>
#include <optional>

#include "lang/program.h"

namespace imp::codegen {

struct Range;

struct Interval {
  std::optional<mpz_class> low, high;
};
Interval toInterval(const Range& range);

// `0 <= x <= 9`, `x >= 1` or `x = 5`. Large powers of two are written as such.
std::string toText(const Interval& interval, const std::string& subject);

// Ranges that hold for every initial state and every input. The range of an array is that of its
// length.
class Ranges {
 public:
  Ranges(const Program& program, const Settings& settings);

  // The variable's range at the last phrase in (after, upTo] that reads it, or that assigns it if
  // `isSet`. The position is an interval because a phrase may start before the variable's name.
  // Returns nothing if that phrase is unreachable.
  std::optional<Interval> at(const std::string& name, bool isSet, Position after,
                             Position upTo) const;

 private:
  using Places = std::map<std::pair<std::string, Position>, std::optional<Interval>>;
  Places read_, set_;
};

}  // namespace imp::codegen
