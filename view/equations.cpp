#include "view/equations.h"

#include <utility>

#include "view/latex_text.h"
#include "view/notation.h"

namespace imp {
namespace {

// Each piece is a formula of its own, so that a line may break between any two.
std::string breakable(const Line& line) {
  constexpr std::size_t mostPieces = 2000;
  std::string text;
  for (std::size_t index = 0; index < std::min(line.size(), mostPieces); ++index) {
    const Piece& piece = line[index];
    text += piece.kind == Piece::Kind::Symbols ? "${}" + latexMath({piece}) + "{}$\\allowbreak{}"
                                               : latexCode(piece.text);
  }
  return text + (line.size() > mostPieces ? "\\ldots" : "");
}

}  // namespace

std::string calculationAsText(const Calculation& calculation) {
  std::string text;
  for (const auto& [left, steps, cases] : calculation.equations) {
    const std::string subject = plainText(left);
    const bool fitsBeside = characterCount(subject) <= 24;
    const std::string margin(fitsBeside ? characterCount(subject) : 1, ' ');
    std::string start =
        (text.empty() ? "" : "\n") + (fitsBeside ? subject : subject + "\n" + margin);
    for (const Line& step : steps)
      text += std::exchange(start, margin) + " = " + plainText(step) + "\n";
    std::size_t widest = 0;
    for (const Equation::Case& each : cases)
      widest = std::max(widest, characterCount(plainText(each.value)));
    for (const auto& each : cases) {
      const std::string value = plainText(each.value);
      text += std::exchange(start, margin) + (&each == &cases.front() ? " = " : "   ") + value +
              std::string(widest + 3 - characterCount(value), ' ') + plainText(each.condition) +
              "\n";
    }
  }
  return text + (calculation.note.empty() ? "" : "\n" + calculation.note);
}

std::string calculationAsLatex(const Calculation& calculation, const std::string& title) {
  std::string text = beginDocument(title, "amsmath,amssymb,adjustbox");
  for (const auto& [left, steps, cases] : calculation.equations) {
    if (cases.empty()) {
      text += beginList + listItem("", breakable(left));
      for (const Line& step : steps) text += listItem("$=$", breakable(step));
      text += endList;
      continue;
    }
    text += "\\begin{flushleft}\\small\n\\begin{adjustbox}{max width=\\linewidth}\n$" +
            latexMath(left) + " = \\begin{cases}\n";
    for (const auto& [value, condition] : cases)
      text += "{}" + latexMath(value) + " & " + latexMath(condition) + " \\\\\n";
    text += "\\end{cases}$\n\\end{adjustbox}\n\\end{flushleft}\n";
  }
  return text + endDocument(calculation.note);
}

}  // namespace imp
