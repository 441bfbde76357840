#include "engine/tuning_flags.h"

namespace imp {

using codegen::thresholds;

std::string flagsOf(const codegen::Tuning& tuning) {
  std::string flags = tuning.checksRanges ? " --check-ranges" : "";
  const char* separator = " --disable-pass ";
  for (const std::string& pass : tuning.disabledPasses)
    flags += std::exchange(separator, ",") + pass;
  separator = " --threshold ";
  for (std::size_t index = 0; index < thresholds.size(); ++index) {
    if (tuning.values[index] == thresholds[index].usual) continue;
    flags += std::exchange(separator, ",") + std::string(thresholds[index].name) + "=" +
             std::to_string(tuning.values[index]);
  }
  if (tuning.sideExitPeriod > 0)
    flags += " --force-side-exits " + std::to_string(tuning.sideExitPeriod);
  return flags;
}

codegen::Tuning randomTuning(const std::function<std::uint64_t(std::uint64_t)>& below) {
  codegen::Tuning tuning;
  // Only a few thresholds are lowered at once. Otherwise little code would be specialised, and the
  // other choices would go untested.
  for (std::size_t index = 0; index < thresholds.size(); ++index) {
    const codegen::Threshold& each = thresholds[index];
    if (below(6) == 0)
      tuning.values[index] =
          each.least + below(std::min<std::size_t>(each.usual - each.least, 1 << below(7)) + 1);
  }
  const std::uint64_t percent = std::array{0, 15, 15, 50}[below(4)];
  for (const auto& [name, summary] : codegen::listPasses()) {
    if (below(100) < percent) tuning.disabledPasses.insert(name);
  }
  if (below(2) == 0) tuning.sideExitPeriod = 1 + below(12);
  return tuning;
}

}  // namespace imp
