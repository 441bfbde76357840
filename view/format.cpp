#include "view/format.h"

namespace imp {

std::unique_ptr<Format> formatNamed(const std::string& name, bool inColour) {
  if (name == "json") return jsonFormat();
  if (name == "latex") return latexFormat();
  if (name == "html") return htmlFormat();
  return textFormat(inColour);
}

}  // namespace imp
