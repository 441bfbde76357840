// What `imp bench` shows.
#pragma once

#include "engine/measure/timing.h"

namespace imp {

struct BenchReport {
  std::string sourceName;
  double timeoutSeconds;
  std::vector<Timing> timings;

  // The reference's, or else that of the first engine that was not cut off; null if all were.
  const Timing* baseline() const;
  bool agrees(const Timing& timing) const;
  bool allAgree() const;

  std::string toText() const;
  std::string toJson() const;
  std::string toSvg() const;
};

}  // namespace imp
