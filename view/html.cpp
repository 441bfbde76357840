// The HTML format: one self-contained page for a trace or a proof tree. The page is complete
// without its script, which only adds stepping through a trace and folding the premises of a tree.
#include "view/fitting.h"
#include "view/html_assets.h"
#include "view/html_text.h"
#include "view/notation.h"

namespace imp {
namespace {

// The height also keeps the nesting below the depth at which browsers flatten it.
constexpr PageSize screen{150, 24};
constexpr std::size_t widestPhrase = 44;

std::string redex(std::string_view text) { return element("mark", "redex", htmlEscaped(text)); }
std::string changed(std::string_view text) { return element("mark", "changed", htmlEscaped(text)); }

class DrawnTrees {
 public:
  DrawnTrees(const Tree& root, const Course& course)
      : fitted_(root, course.state, screen, widestPhrase) {
    for (std::size_t index = 0; index < fitted_.partCount(); ++index) {
      html += "<div class=\"part\" id=\"D" + std::to_string(index) + "\">";
      if (index > 0) html += element("code", "", partName(index) + " =");
      draw(fitted_.part(index));
      html += "</div>\n";
    }
    std::string list;
    for (const auto& [name, meaning] : fitted_.legend().entries()) {
      list += element("dt", "", element("code", "", htmlOf(symbols(name + " =")))) +
              element("dd", "", element("code", "", htmlEscaped(meaning))) + "\n";
    }
    if (!list.empty()) html += "<h2>where</h2>\n" + element("dl", "", list) + "\n";
  }

  std::string html;

 private:
  static std::string partName(std::size_t index) {
    return "D" + element("sub", "", std::to_string(index));
  }

  void draw(const Tree& node) {
    const std::string conclusion = htmlOf(fitted_.legend().abbreviated(node.conclusion));
    if (!node.rule) {
      html += element("code", "fact", conclusion);
      return;
    }
    html += std::string("<div class=\"node") + (node.isMinor ? " minor" : "") +
            R"("><div class="premises">)";
    for (const Tree& premise : node.premises) {
      if (const std::optional<std::size_t> part = fitted_.splitOff(premise)) {
        html += "<a href=\"#D" + std::to_string(*part) + "\">" + partName(*part) + "</a>";
      } else {
        draw(premise);
      }
    }
    html += "</div><code title=\"" + htmlEscaped(plainText(node.conclusion, 300)) + "\"" +
            (node.fails ? " class=\"fails\"" : "") +
            (node.premises.empty() ? ">" : R"( role="button" tabindex="0" aria-expanded="true">)") +
            conclusion + "</code>" + element("span", "rule", htmlOf(symbols(*node.rule))) +
            "</div>\n";
  }

  FittedTree fitted_;
};

class Html : public DrawnFormat {
 public:
  using DrawnFormat::DrawnFormat;

  std::size_t commandWidth() const override { return 1000; }

  std::string beginTrace(const std::string& title) const override {
    return beginPage(title, traceStyle) +
           "<header>\n<button id=\"back\">Back</button> <button id=\"forward\">Forward</button>\n"
           "<span id=\"position\"></span>\n" +
           element("span", "hint",
                   "Keys: ← → Home End. Marked: " + redex("what steps next") + " and " +
                       changed("what has just changed") + ".") +
           "\n<div id=\"shown\" aria-live=\"polite\"></div>\n</header>\n";
  }

  std::string step(const Step& step) const override {
    const std::optional<std::string> silent = silentArrow(step, course);
    const std::string arrow =
        silent ? htmlOf(symbols(*silent)) : htmlEscaped(step.transition.label) + " →";
    std::vector<std::string> rules;
    for (const std::string& rule : step.transition.rules) rules.push_back(htmlOf(symbols(rule)));
    return element("div", "step",
                   element("span", "number", std::to_string(step.number)) +
                       element("span", "", step.number == 0 ? "" : arrow) +
                       element("code", "",
                               configurationText(step, course, {htmlEscaped, redex, changed})) +
                       element("span", "rule", joined(rules))) +
           "\n";
  }

  std::string endTrace(const std::string& footer) const override {
    return endPage(footer, traceScript);
  }

  std::string proof(const std::string& title, const Tree& root,
                    const std::string& footer) const override {
    const std::string trees = DrawnTrees(root, course).html;
    const bool hasMinor = trees.find("class=\"node minor\"") != std::string::npos;
    return beginPage(title, treeStyle) +
           "<p><button id=\"unfold\">Unfold all</button> <button id=\"fold\">Fold all</button>\n" +
           (hasMinor ? "<button id=\"minor\">Fold expressions</button>\n" : "") +
           element("span", "hint",
                   "Click a conclusion, or press Enter on it, to fold its premises.") +
           "</p>\n" + trees + endPage(footer, treeScript);
  }
};

}  // namespace

std::unique_ptr<DrawnFormat> htmlFormat(const Course& course) {
  return std::make_unique<Html>(course);
}

}  // namespace imp
