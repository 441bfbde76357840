// For homework: a whole document, whose body defines nothing and so can be pasted into another.
// A tree is made to fit the page as one does by hand: states and long phrases get names, and a
// subtree that is too wide or too tall is derived apart.
#include <algorithm>
#include <map>
#include <set>

#include "view/latex_text.h"
#include "view/notation.h"

namespace imp {
namespace {

// In characters of the typewriter font, and in rules above one another.
constexpr std::size_t pageWidth = 104;
constexpr std::size_t pageHeight = 16;
constexpr std::size_t phraseWidth = 36;
// TeX holds a paragraph in a memory of fixed size.
constexpr std::size_t paragraphWidth = 2000;

std::string code(const std::string& text, std::size_t width = paragraphWidth) {
  return "\\texttt{" + latexEscaped(shortened(text, width)) + "}";
}

// A long number gives way, and its `?` or `!` stays.
std::string labelOf(const std::string& label) {
  if (characterCount(label) <= phraseWidth) return code(label);
  return code(shortened(label, phraseWidth - 1) + label.back());
}

std::string beginDocument(const std::string& title, const std::string& packages) {
  return "\\documentclass{article}\n\\usepackage[a4paper,margin=2cm]{geometry}\n\\usepackage{" +
         packages + "}\n\\begin{document}\n\\noindent" + code(title) +
         "\n\n% To paste this elsewhere, copy from here, and load " + packages + ".\n";
}

std::string endDocument(const std::string& ending) {
  return (ending.empty() ? "" : "\\noindent " + ending + "\n") +
         "% Copy up to here.\n\\end{document}\n";
}

// Each item is a paragraph that hangs from its label.
const char* const beginList =
    "\\begin{list}{}{\\small\\raggedright\\setlength{\\leftmargin}{4em}"
    "\\setlength{\\labelwidth}{3.5em}\\setlength{\\itemsep}{0pt}}\n";
const char* const endList = "\\end{list}\n";

std::string item(const std::string& label, const std::string& body) {
  return "\\item[{" + label + "}] " + body + "\n";
}

std::string subscripted(const std::string& letter, std::size_t index) {
  return letter + "_{" + std::to_string(index) + "}";
}

// Names for what is too long to repeat, numbered as they are first used.
class Legend {
 public:
  Legend(std::string letter, std::size_t first) : letter_(std::move(letter)), first_(first) {}

  std::string nameOf(const std::string& text) {
    const auto [entry, isNew] =
        names_.try_emplace(text, subscripted(letter_, first_ + names_.size()));
    if (isNew) items += item("$" + entry->second + " =$", code(text));
    return entry->second;
  }

  std::string items;

 private:
  std::string letter_;
  std::size_t first_;
  std::map<std::string, std::string> names_;
};

class ProofTrees {
 public:
  explicit ProofTrees(const Derivation& root) : parts_{&root} {
    nameStates(root);
    fit(root);
    for (std::size_t index = 0; index < parts_.size(); ++index) {
      // The widths are estimates, and another document may have narrower lines.
      text += "\\begin{center}\\small\n\\begin{adjustbox}{max width=\\linewidth}\n";
      if (index > 0) text += "$" + subscripted("\\mathcal{D}", index) + " =$\\quad\n";
      text += "\\begin{prooftree}\n";
      write(*parts_[index]);
      text += "\\end{prooftree}\n\\end{adjustbox}\n\\end{center}\n";
    }
    text += std::string("\\noindent where\n") + beginList + commands_.items + expressions_.items +
            states_.items + endList;
  }

  std::string text;

 private:
  struct Size {
    std::size_t width = 3, height = 1;  // Of a name.
  };

  // In the order of the run, whatever the order in which the parts are written.
  void nameStates(const Derivation& node) {
    states_.nameOf(stateText(*node.before));
    for (const Derivation& premise : node.premises) nameStates(premise);
    if (node.after) states_.nameOf(stateText(*node.after));
  }

  // Sets premises apart, the widest first, until the tree of `node` fits the page.
  Size fit(const Derivation& node) {
    std::vector<Size> sizes;
    for (const Derivation& premise : node.premises) sizes.push_back(fit(premise));
    const auto setApart = [&](std::size_t index) {
      apart_.insert(&node.premises[index]);
      sizes[index] = {};
    };
    const std::size_t labelWidth = node.rule.size() + 1;
    Size above{0, 0};
    for (bool fits = false; !fits;) {
      above = {0, 0};
      for (std::size_t index = 0; index < sizes.size(); ++index) {
        if (sizes[index].height >= pageHeight) setApart(index);
        above.width += sizes[index].width + (index > 0 ? 3 : 0);
        above.height = std::max(above.height, sizes[index].height);
      }
      fits = above.width + labelWidth <= pageWidth;
      if (!fits) setApart(std::ranges::max_element(sizes, {}, &Size::width) - sizes.begin());
    }
    return {std::max(above.width, conclusionWidth(node)) + labelWidth, above.height + 1};
  }

  static bool isLong(const Derivation& node) { return characterCount(node.phrase) > phraseWidth; }

  static std::size_t conclusionWidth(const Derivation& node) {
    constexpr std::size_t punctuation = 9;
    return (isLong(node) ? 3 : characterCount(node.phrase)) + punctuation +
           (node.ending.empty() ? 0 : 3 + std::min(node.ending.size(), phraseWidth)) +
           (node.after ? 3 : 0) + std::min(node.value.size(), phraseWidth);
  }

  void write(const Derivation& node) {
    const std::string before = states_.nameOf(stateText(*node.before));
    Legend& phrases = node.isCommand ? commands_ : expressions_;
    const std::string phrase = isLong(node) ? phrases.nameOf(node.phrase) : code(node.phrase);
    for (const Derivation& premise : node.premises) {
      if (apart_.contains(&premise)) {
        text += "\\hypo{" + subscripted("\\mathcal{D}", parts_.size()) + "}\n";
        parts_.push_back(&premise);
      } else {
        write(premise);
      }
    }
    text += "\\infer" + std::to_string(node.premises.size()) + "[\\scriptsize " + node.rule +
            "]{\\langle " + phrase + ", " + before + " \\rangle " + resultOf(node) + "}\n";
  }

  std::string resultOf(const Derivation& node) {
    std::string result = node.value.empty() ? "" : code(node.value, phraseWidth);
    if (!node.ending.empty()) {
      result = node.ending == "err" ? "\\mathbf{err}" : code(node.ending, phraseWidth);
    }
    if (node.after) {
      const std::string after = states_.nameOf(stateText(*node.after));
      result = result.empty() ? after : "\\langle " + result + ", " + after + " \\rangle";
    }
    const std::string arrow = node.isCommand ? "\\Rightarrow" : "\\Downarrow";
    if (node.label.empty()) return arrow + " " + result;
    return "\\overset{" + labelOf(node.label) + "}{" + arrow + "} " + result;
  }

  std::set<const Derivation*> apart_;
  std::vector<const Derivation*> parts_;
  Legend commands_{"c", 1}, expressions_{"e", 1}, states_{"\\sigma", 0};
};

class Latex : public Format {
 public:
  std::string beginTrace(const std::string& title) const override {
    return beginDocument(title, "amsmath") + beginList;
  }

  std::string step(const Step& step) const override {
    const std::string configuration = code(configurationText(step));
    if (step.number == 0) return item("", configuration);
    // The glue sets the rules flush right, on a line of their own if they need one.
    return item(
        "$\\xrightarrow{" + labelOf(step.transition.label) + "}$",
        configuration + "\\hspace*{\\fill}\\allowbreak\\hspace*{\\fill}\\quad" + rulesOf(step));
  }

  std::string endTrace(const std::string& ending) const override {
    return endList + endDocument(ending);
  }

  std::string tree(const std::string& title, const Derivation& root,
                   const std::string& ending) const override {
    return beginDocument(title, "amsmath,adjustbox,ebproof") + ProofTrees(root).text +
           endDocument(ending);
  }

 private:
  static std::string rulesOf(const Step& step) {
    const std::string names = shortened(joined(step.transition.rules), paragraphWidth);
    const std::string text = "\\textrm{\\scriptsize " + latexEscaped(names) + "}";
    return names.size() <= pageWidth / 2 ? "\\mbox{" + text + "}" : text;
  }
};

}  // namespace

std::unique_ptr<Format> latexFormat() { return std::make_unique<Latex>(); }

}  // namespace imp
