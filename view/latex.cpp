// The LaTeX format, whose output a student can paste into homework. A trace is a list with an item
// for each step, and a proof tree uses the ebproof package. A tree that is too large for an A4 page
// is abbreviated and split into parts (see fitting.h).
#include "view/fitting.h"
#include "view/latex_text.h"
#include "view/notation.h"

namespace imp {
namespace {

constexpr PageSize paper{104, 16};
constexpr std::size_t phraseWidth = 36;

// Rule names are set as text, with mathematics mode only for their subscripts and superscripts.
std::string ruleText(std::string_view rules) {
  std::string text;
  while (!rules.empty()) {
    const std::size_t script = std::min(rules.find_first_of("_^"), rules.size());
    text += latexEscaped(rules.substr(0, script));
    rules.remove_prefix(script);
    std::size_t end = 0;
    while (end < rules.size() && (rules[end] == '_' || rules[end] == '^'))
      end = std::min(rules.find('}', end), rules.size() - 1) + 1;
    if (end > 0 && rules[end - 1] == '}')
      text += "$" + latexMath(symbols(std::string(rules.substr(0, end)))) + "$";
    rules.remove_prefix(end);
  }
  return text;
}

class ProofTrees {
 public:
  ProofTrees(const Tree& root, const Course& course)
      : fitted_(root, course.state, paper, phraseWidth) {
    for (std::size_t index = 0; index < fitted_.partCount(); ++index) {
      // The widths are estimates, and another document may have narrower lines.
      text += "\\begin{center}\\small\n\\begin{adjustbox}{max width=\\linewidth}\n";
      if (index > 0) text += "$" + partName(index) + " =$\\quad\n";
      text += "\\begin{prooftree}\n";
      write(fitted_.part(index));
      text += "\\end{prooftree}\n\\end{adjustbox}\n\\end{center}\n";
    }
    std::string items;
    for (const auto& [name, meaning] : fitted_.legend().entries())
      items += listItem("$" + latexMath(symbols(name)) + " =$", latexCode(meaning));
    if (!items.empty()) text += std::string("\\noindent where\n") + beginList + items + endList;
  }

  std::string text;

 private:
  static std::string partName(std::size_t index) {
    return "\\mathcal{D}_{" + std::to_string(index) + "}";
  }

  void write(const Tree& node) {
    for (const Tree& premise : node.premises) {
      if (const std::optional<std::size_t> part = fitted_.splitOff(premise)) {
        text += "\\hypo{" + partName(*part) + "}\n";
      } else {
        write(premise);
      }
    }
    text += node.rule ? "\\infer" + std::to_string(node.premises.size()) : "\\hypo";
    if (!node.rule.value_or("").empty()) text += "[\\scriptsize " + ruleText(*node.rule) + "]";
    text += "{" + latexMath(fitted_.legend().abbreviated(node.conclusion), phraseWidth) + "}\n";
  }

  FittedTree fitted_;
};

class Latex : public DrawnFormat {
 public:
  using DrawnFormat::DrawnFormat;

  std::string beginTrace(const std::string& title) const override {
    return beginDocument(title, "amsmath,amssymb") + beginList;
  }

  std::string step(const Step& step) const override {
    const std::string configuration = latexCode(configurationText(step, course));
    if (step.number == 0) return listItem("", configuration);
    // The glue sets the rules flush right, on a line of their own if they need one.
    return listItem(
        "$" + arrowOf(step) + "$",
        configuration + "\\hspace*{\\fill}\\allowbreak\\hspace*{\\fill}\\quad" + rulesOf(step));
  }

  std::string endTrace(const std::string& footer) const override {
    return endList + endDocument(footer);
  }

  std::string proof(const std::string& title, const Tree& root,
                    const std::string& footer) const override {
    return beginDocument(title, "amsmath,adjustbox,ebproof") + ProofTrees(root, course).text +
           endDocument(footer);
  }

 private:
  std::string arrowOf(const Step& step) const {
    if (const std::optional<std::string> arrow = silentArrow(step, course))
      return latexMath(symbols(*arrow));
    return latexMath(symbols("→") + Line{{Piece::Kind::Label, step.transition.label}}, phraseWidth);
  }

  static std::string rulesOf(const Step& step) {
    const std::string names = shortened(joined(step.transition.rules), paragraphWidth);
    const std::string text = "\\textrm{\\scriptsize " + ruleText(names) + "}";
    return names.size() <= paper.width / 2 ? "\\mbox{" + text + "}" : text;
  }
};

}  // namespace

std::unique_ptr<DrawnFormat> latexFormat(const Course& course) {
  return std::make_unique<Latex>(course);
}

}  // namespace imp
