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

const Candidate* Compilation::candidateOf(const Unit& unit) const {
  if (unit.isNative()) return &procedures.at(unit.step->label);
  return unit.kind == Unit::Kind::SpecialisedLoop ? &loops.at(unit.step) : nullptr;
}

}  // namespace imp::codegen
