// What the range analysis knows of each variable, for people to read.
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

// They hold for every initial state and every input. An array stands for its length.
class Ranges {
 public:
  Ranges(const Program& program, const Settings& settings);

  // Where it is read or set, by the last phrase in (after, upTo] that does so: a phrase may start
  // before its name. Nothing if no run comes there.
  std::optional<Interval> at(const std::string& name, bool isSet, Position after,
                             Position upTo) const;

 private:
  using Places = std::map<std::pair<std::string, Position>, std::optional<Interval>>;
  Places read_, set_;
};

}  // namespace imp::codegen
