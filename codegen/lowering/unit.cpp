#include "codegen/lowering/unit.h"

#include <array>

namespace imp::codegen {

std::string Unit::name() const {
  if (!step) return "imp.program";
  constexpr std::array kinds{"once", "generic", "procedure", "group", "loop", "procedure"};
  const std::string subject =
      step->text ? *step->text
                 : std::to_string(step->id) + ".line" + std::to_string(step->position.line);
  return std::string("imp.") + kinds[static_cast<std::size_t>(kind)] + "." + subject +
         (isOptimised() ? ".v" + std::to_string(version) : "") + (isResumable ? ".resumable" : "");
}

Effort Compilation::effortOf(const Unit& unit) const {
  if (unit.isOnlyRuntimeCalls() || options.level == 0) return Effort::Least;
  if (isCovered.empty() || unit.isNative()) return Effort::Full;
  if (unit.kind == Unit::Kind::SpecialisedLoop)
    return loops.at(unit.step).versions[unit.version].isLikely ? Effort::Full : Effort::Some;
  return isCovered[unit.step->id] ? Effort::Least : Effort::Full;
}

const Candidate* Compilation::candidateOf(const Unit& unit) const {
  if (unit.isNative()) return &procedures.at(unit.step->label);
  return unit.kind == Unit::Kind::SpecialisedLoop ? &loops.at(unit.step) : nullptr;
}

}  // namespace imp::codegen
