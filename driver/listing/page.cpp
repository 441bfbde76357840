#include "driver/listing/page.h"

#include <array>

#include "driver/listing/page_assets.h"
#include "frontend/text/characters.h"
#include "view/html_text.h"

namespace imp {
namespace {

std::string linked(const std::string& tag, const std::string& kind, std::uint32_t line,
                   const std::string& html) {
  const std::string link = line == 0 ? "" : " data-line=\"" + std::to_string(line) + "\"";
  return "<" + tag + " class=\"" + kind + "\"" + link + ">" + html + "</" + tag + ">\n";
}

std::string column(const std::string& kind, const std::string& title, const std::string& html) {
  return element("section", kind, element("h2", "", title) + element("div", "pane", html)) + "\n";
}

std::string linesHtml(const codegen::ListedLines& lines) {
  std::string html;
  for (const auto& [text, position] : lines)
    html += linked("div", text.starts_with("  ; ") ? "line caption" : "line", position.line,
                   htmlEscaped(text));
  return html;
}

codegen::ListedLines linesOf(const Source& source) {
  codegen::ListedLines lines;
  for (std::uint32_t offset = 0; offset < source.text().size();) {
    const Span line = source.lineAround(offset);
    std::string text;
    for (const char32_t character : source[line])
      text += character == U'\t' ? "\t" : visible(character);
    lines.push_back({text, source.positionOf(offset)});
    offset = line.end + 1;
  }
  return lines;
}

std::string checksHtml(const codegen::LoopVersion& version, const Source& source) {
  constexpr std::array kinds{"overflow", "zero divisor", "bounds"};
  constexpr std::array fates{"removed", "tested once", "kept"};
  std::string html;
  for (const auto& [position, check] : version.checks) {
    const std::uint32_t begin = source.offsetOf(position);
    std::uint32_t end = begin + 1;
    while (isNameCharacter(source.at(begin)) && isNameCharacter(source.at(end))) ++end;
    const std::string fate = fates.at(static_cast<std::size_t>(check.fate));
    html += linked("div", "check " + fate, position.line,
                   std::to_string(position.line) + ":" + std::to_string(position.column) + " " +
                       element("code", "", htmlEscaped(visibleText(toUtf8(source[{begin, end}])))) +
                       " " + kinds.at(static_cast<std::size_t>(check.kind)) + ": " + fate);
  }
  return html;
}

std::string loopsHtml(const codegen::Listing& listing, const Source& source, int level) {
  std::string html;
  for (const auto& [position, versions] : listing.loops) {
    html +=
        linked("h3", "loop", position.line, "The loop at line " + std::to_string(position.line));
    std::string rows;
    for (const codegen::LoopVersion& version : versions) {
      std::string ranges;
      for (const auto& [name, range] : version.ranges)
        ranges +=
            element("div", "range", element("code", "", htmlEscaped(codegen::toText(range, name))));
      const std::string name = htmlEscaped(version.function);
      rows += "<tr><th colspan=\"2\"><a href=\"#\" data-function=\"" + name + "\">" + name +
              "</a></th></tr>" +
              element("tr", "",
                      element("td", "", ranges) + element("td", "", checksHtml(version, source))) +
              "\n";
    }
    html += versions.empty()
                ? element("p", "hint",
                          level == 0 ? "At -O0 every check is kept. Try -O2."
                                     : "It has no specialised version, so every check is kept.")
                : element("table", "", rows);
  }
  if (html.empty()) return element("p", "hint", "This program has no loops.");
  return html +
         element("p", "hint",
                 "Each version shows the ranges at the loop's head, and its checks. The first "
                 "that suits the values runs. If none does, or a check fails, generic code "
                 "takes over, on integers of any size.");
}

}  // namespace

std::string pageOf(const codegen::Listing& listing, const Captions& captions, const Source& source,
                   int level) {
  return beginPage(source.name() + " at -O" + std::to_string(level), listingStyle) +
         element("p", "hint",
                 "Click a line to find it in the other columns, and again for its next place. "
                 "The arrow keys go from line to line.") +
         element("main", "",
                 column("source", "Source", linesHtml(linesOf(source))) +
                     column("ir", "LLVM IR", linesHtml(captions.addedTo(listing.ir))) +
                     column("assembly", "Assembly", linesHtml(listing.assembly)) +
                     column("loops", "Loops", loopsHtml(listing, source, level))) +
         endPage("", listingScript);
}

}  // namespace imp
