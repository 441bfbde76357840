#include "codegen/lowering/unit.h"

#include <array>

namespace imp::codegen {

std::string Unit::name() const {
  if (!step) return "imp.program";
  constexpr std::array kinds{"once", "general",   "words",  "wide",    "group",
                             "rest", "procedure", "native", "hopeful", "pure"};
  return std::string("imp.") + kinds[static_cast<std::size_t>(kind)] + "." +
         std::to_string(step->id) + ".line" + std::to_string(step->position.line) +
         (kind == Kind::Words || version > 0 ? ".v" + std::to_string(version) : "");
}

}  // namespace imp::codegen
