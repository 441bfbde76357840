#include "view/format.h"

#include "lang/strings.h"
#include "view/html_text.h"
#include "view/latex_text.h"

namespace imp {

std::unique_ptr<Format> formatNamed(const std::string& name, bool inColour, const Course& course) {
  if (name == "json") return jsonFormat(course);
  return drawnFormatNamed(name, inColour, course);
}

std::unique_ptr<DrawnFormat> drawnFormatNamed(const std::string& name, bool inColour,
                                              const Course& course) {
  if (name == "latex") return latexFormat(course);
  if (name == "html") return htmlFormat(course);
  return textFormat(inColour, course);
}

std::string listing(const std::string& source, const std::string& format,
                    const std::string& title) {
  if (format == "html")
    return beginPage(title, "pre { white-space: pre-wrap; }") +
           element("pre", "", element("code", "", htmlEscaped(source))) + endPage("", "");
  if (format != "latex") return source;
  std::string text = beginDocument(title, "amssymb") + "\\begin{flushleft}\\small\n";
  for (const std::string_view line : split(source, '\n')) {
    const std::size_t indentation = std::min<std::size_t>(line.find_first_not_of(' '), 40);
    if (line.empty()) continue;
    text += "\\hangindent=" + std::to_string(indentation + 4) + "ex\\hspace*{" +
            std::to_string(indentation) + "ex}" + latexCode(std::string(trimmed(line))) + "\\par\n";
  }
  return text + "\\end{flushleft}\n" + endDocument("");
}

}  // namespace imp
