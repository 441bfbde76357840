#include "view/html_text.h"

#include <fmt/format.h>

#include "lang/strings.h"
#include "view/html_assets.h"

namespace imp {
namespace {

std::string scriptsAsElements(std::string_view symbols) {
  const std::size_t start = std::min(symbols.find("_{"), symbols.find("^{"));
  if (start == std::string_view::npos) return htmlEscaped(symbols);
  const std::size_t end = symbols.find('}', start);
  return htmlEscaped(symbols.substr(0, start)) +
         element(symbols[start] == '_' ? "sub" : "sup", "",
                 htmlEscaped(symbols.substr(start + 2, end - start - 2))) +
         scriptsAsElements(symbols.substr(end + 1));
}

}  // namespace

std::string htmlEscaped(std::string_view text) {
  std::string result;
  for (const char byte : text) {
    switch (byte) {
      case '&': result += "&amp;"; break;
      case '<': result += "&lt;"; break;
      case '>': result += "&gt;"; break;
      case '"': result += "&quot;"; break;
      case '\'': result += "&apos;"; break;
      default: result += byte;
    }
  }
  return result;
}

std::string element(const std::string& tag, const std::string& kind, const std::string& content) {
  return "<" + tag + (kind.empty() ? "" : " class=\"" + kind + "\"") + ">" + content + "</" + tag +
         ">";
}

std::string htmlOf(const Line& line) {
  std::string html;
  for (const auto& [kind, text] : line) {
    if (kind == Piece::Kind::Label) {
      html += element("sup", "label", htmlEscaped(text));
    } else {
      html += kind == Piece::Kind::Symbols ? scriptsAsElements(text) : htmlEscaped(text);
    }
  }
  return html;
}

std::string beginPicture(const std::string& title, double width, double height,
                         const std::string& attributes) {
  return fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}")"
                     R"( viewBox="0 0 {0:.0f} {1:.0f}" font-family="monospace" {2}>)"
                     "\n{3}\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n",
                     width, height, attributes, element("title", "", htmlEscaped(title)));
}

std::string beginPage(const std::string& title, const std::string& style) {
  return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
         "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n" +
         element("title", "", htmlEscaped(title)) + "\n" + element("style", "", pageStyle + style) +
         "\n</head>\n<body>\n" + element("h1", "", htmlEscaped(title)) + "\n";
}

std::string endPage(const std::string& footer, const char* script) {
  std::string html;
  for (const std::string_view line : split(footer, '\n')) {
    if (!line.empty())
      html += element("p", line.starts_with("†") ? "hint" : "ending", htmlEscaped(line)) + "\n";
  }
  return html + element("script", "", script) + "\n</body>\n</html>\n";
}

}  // namespace imp
