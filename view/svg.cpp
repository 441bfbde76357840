// A tree of rules as an SVG picture: each conclusion stands under a bar, with its premises above.
// The font is monospaced, so the layout counts characters and needs no font metrics.
#include <fmt/format.h>

#include "lang/strings.h"
#include "view/fitting.h"
#include "view/html_text.h"
#include "view/notation.h"

namespace imp {
namespace {

constexpr PageSize sheet{110, 16};
constexpr std::size_t widestPhraseInPicture = 36;
// In pixels.
constexpr double characterWidth = 8.6, ruleCharacterWidth = 6.8, rowHeight = 28, premiseGap = 20;
constexpr double pictureMargin = 12;

// Turns `_{…}` and `^{…}` into lowered and raised text. Firefox has no `baseline-shift`.
std::string svgOfSymbols(std::string_view symbols) {
  const std::size_t start = std::min(symbols.find("_{"), symbols.find("^{"));
  if (start == std::string_view::npos) return htmlEscaped(symbols);
  const std::size_t end = symbols.find('}', start);
  const int shift = symbols[start] == '_' ? 3 : -5;
  return fmt::format(
      R"({}<tspan dy="{}" font-size="75%">{}</tspan><tspan dy="{}">&#8203;</tspan>{})",
      htmlEscaped(symbols.substr(0, start)), shift,
      htmlEscaped(symbols.substr(start + 2, end - start - 2)), -shift,
      svgOfSymbols(symbols.substr(end + 1)));
}

std::string svgOf(const Line& line) {
  std::string svg;
  std::string labels;
  for (const auto& [kind, text] : line) {
    if (kind == Piece::Kind::Label) {
      labels += "&#160;&#160;" + htmlEscaped(text);
    } else {
      svg += kind == Piece::Kind::Symbols ? svgOfSymbols(text) : htmlEscaped(text);
    }
  }
  return svg + labels;
}

double pixelsFor(const Line& line, double each = characterWidth) {
  return each * static_cast<double>(characterCount(plainText(line)));
}

// A drawn subtree. Its origin is its bottom left corner, so it extends to negative y.
struct Box {
  std::string svg;
  double width = 0, height = 0;
  double left = 0, right = 0;  // Of its conclusion.
};

Box boxOf(const Line& line) {
  const double width = pixelsFor(line);
  return {fmt::format(R"(<text x="{:.1f}" y="-9" text-anchor="middle">{}</text>)", width / 2,
                      svgOf(line)),
          width, rowHeight, 0, width};
}

std::string moved(const std::string& svg, double x, double y) {
  return fmt::format("<g transform=\"translate({:.1f} {:.1f})\">{}</g>\n", x, y, svg);
}

class TreePicture {
 public:
  TreePicture(const Tree& root, const Course& course, const std::string& footer)
      : fitted_(root, course.state, sheet, widestPhraseInPicture) {
    for (std::size_t index = 0; index < fitted_.partCount(); ++index) {
      if (index > 0) addLine(partName(index) + symbols(" ="));
      add(draw(fitted_.part(index)));
      height += rowHeight / 2;
    }
    for (const auto& [name, meaning] : fitted_.legend().entries())
      addLine(symbols(name + " = ") + literally(shortened(meaning, 2 * sheet.width)));
    for (const std::string_view line : split(footer, '\n')) {
      if (!line.empty()) addLine(literally(std::string(line)));
    }
  }

  std::string svg;
  double width = 0, height = 0;

 private:
  static Line partName(std::size_t index) { return symbols("D_{" + std::to_string(index) + "}"); }

  void add(const Box& box) {
    height += box.height;
    width = std::max(width, box.width);
    svg += moved(box.svg, 0, height);
  }

  void addLine(const Line& line) {
    add({"<text y=\"-6\">" + svgOf(line) + "</text>", pixelsFor(line), rowHeight * 0.8});
  }

  // The premises side by side. `left` and `right` span their conclusions.
  Box rowOf(const std::vector<Tree>& premises) {
    Box row;
    for (const Tree& premise : premises) {
      const std::optional<std::size_t> part = fitted_.splitOff(premise);
      const Box box = part ? boxOf(partName(*part)) : draw(premise);
      const double x = row.svg.empty() ? 0 : row.width + premiseGap;
      if (row.svg.empty()) row.left = box.left;
      row.svg += moved(box.svg, x, 0);
      row.right = x + box.right;
      row.width = x + box.width;
      row.height = std::max(row.height, box.height);
    }
    return row;
  }

  Box draw(const Tree& node) {
    Box conclusion = boxOf(fitted_.legend().abbreviated(node.conclusion));
    if (!node.rule) return conclusion;
    const Box row = rowOf(node.premises);
    const double bar = std::max(conclusion.width, row.right - row.left);
    const double middle = std::max(bar / 2, (row.left + row.right) / 2);
    const double rowStart = middle - ((row.left + row.right) / 2);
    const double barEnd = middle + (bar / 2);
    const double left = middle - (conclusion.width / 2);
    const Line rule = symbols(*node.rule);
    return {
        moved(row.svg, rowStart, -rowHeight) + moved(conclusion.svg, left, 0) +
            fmt::format(R"(<line x1="{0:.1f}" x2="{1:.1f}" y1="{2}" y2="{2}" stroke="#5d6779"/>)"
                        R"(<text class="rule" x="{3:.1f}" y="{4}" font-size="11" fill="#2456b3">)"
                        "{5}</text>",
                        barEnd - bar, barEnd, -rowHeight, barEnd + 4, 4 - rowHeight, svgOf(rule)),
        std::max(rowStart + row.width, barEnd + 4 + pixelsFor(rule, ruleCharacterWidth)),
        rowHeight + std::max(row.height, rowHeight / 3), left, left + conclusion.width};
  }

  FittedTree fitted_;
};

}  // namespace

std::string treeAsSvg(const std::string& title, const Tree& root, const Course& course,
                      const std::string& footer) {
  const TreePicture picture(root, course, footer);
  return beginPicture(title, picture.width + (2 * pictureMargin),
                      picture.height + (2 * pictureMargin), R"(font-size="14")") +
         moved(picture.svg, pictureMargin, pictureMargin) + "</svg>\n";
}

}  // namespace imp
