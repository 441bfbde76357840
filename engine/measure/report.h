// The report of `imp bench`, as a table, JSON or a chart. From the engines' timings it works out
// each one's speed-up over the reference interpreter, and how long a run must be for compiling to
// pay. An engine whose result differs from the baseline's gets no speed-up.
#pragma once

#include "engine/measure/timing.h"

namespace imp {

struct BenchReport {
  std::string sourceName;
  double timeoutSeconds;
  std::vector<Timing> timings;

  // The timing whose result the others must match: the reference interpreter's, or else that of the
  // first engine that was not cut off. Null if all were cut off.
  const Timing* baseline() const;
  bool agrees(const Timing& timing) const;
  bool allAgree() const;

  std::string toText() const;
  std::string toJson() const;
  std::string toSvg() const;
};

}  // namespace imp
