#include "codegen/lowering/unit.h"

#include <array>

namespace imp::codegen {

std::string Unit::name() const {
  if (!step) return "imp.program";
  constexpr std::array kinds{"once", "general",   "words",  "wide",    "group",
                             "rest", "procedure", "native", "hopeful", "pure"};
  const std::string subject =
      step->text ? *step->text
                 : std::to_string(step->id) + ".line" + std::to_string(step->position.line);
  const bool isNumbered = kind == Kind::Words || (kind == Kind::Wide && number > 0);
  return std::string("imp.") + kinds[static_cast<std::size_t>(kind)] + "." + subject +
         (isNumbered ? ".v" + std::to_string(number) : "") + (isResumable ? ".resumable" : "");
}

}  // namespace imp::codegen
