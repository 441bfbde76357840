// For a browser: one page that needs nothing else. It reads without its script, which adds the
// stepping and the buttons.
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/raw_ostream.h>

#include "view/html_assets.h"
#include "view/notation.h"

namespace imp {
namespace {

std::string escaped(std::string_view text) {
  std::string result;
  llvm::raw_string_ostream stream(result);
  llvm::printHTMLEscaped(text, stream);
  return result;
}

// `content` is HTML already.
std::string element(const std::string& tag, const std::string& kind, const std::string& content) {
  return "<" + tag + (kind.empty() ? "" : " class=\"" + kind + "\"") + ">" + content + "</" + tag +
         ">";
}

std::string redex(std::string_view text) { return element("mark", "redex", escaped(text)); }
std::string changed(std::string_view text) { return element("mark", "changed", escaped(text)); }

std::string beginPage(const std::string& title) {
  return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
         "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n" +
         element("title", "", escaped(title)) + "\n" + element("style", "", pageStyle) +
         "\n</head>\n<body>\n" + element("h1", "", escaped(title)) + "\n";
}

std::string endPage(const std::string& ending, const char* script) {
  return (ending.empty() ? "" : element("p", "ending", escaped(ending)) + "\n") +
         element("script", "", script) + "\n</body>\n</html>\n";
}

// Commands start unfolded and expressions folded. A subtree that continues apart is added to
// `parts`, which also keeps the nesting below the depth at which browsers flatten it.
std::string foldingTree(const Derivation& node, std::size_t depth,
                        std::vector<const Derivation*>& parts) {
  if (continuesApart(node, depth)) {
    const std::string name = "D" + std::to_string(parts.size());
    parts.push_back(&node);
    return element("div", "axiom", "<a href=\"#" + name + "\">" + name + ", below</a>") + "\n";
  }
  const std::string line =
      element("span", "rule", node.rule) + " " +
      element("code", node.fails() ? "fails" : "", escaped(judgementText(node)));
  if (node.premises.empty()) return element("div", "axiom", line) + "\n";
  std::string html = node.isCommand ? "<details open>" : "<details>";
  html += element("summary", "", line) + "\n";
  for (const Derivation& premise : node.premises) html += foldingTree(premise, depth + 1, parts);
  return html + "</details>\n";
}

class Html : public Format {
 public:
  std::size_t commandWidth() const override { return 1000; }

  std::string beginTrace(const std::string& title) const override {
    return beginPage(title) +
           "<header>\n<button id=\"back\">Back</button> <button id=\"forward\">Forward</button>\n"
           "<span id=\"position\"></span>\n" +
           element("span", "hint",
                   "Keys: ← → Home End. Marked: " + redex("what steps next") + " and " +
                       changed("what has just changed") + ".") +
           "\n<div id=\"shown\" aria-live=\"polite\"></div>\n</header>\n";
  }

  std::string step(const Step& step) const override {
    const std::string arrow = step.number == 0 ? "" : escaped(step.transition.label) + " →";
    return element("div", "step",
                   element("span", "number", std::to_string(step.number)) +
                       element("span", "", arrow) +
                       element("code", "", configurationText(step, {escaped, redex, changed})) +
                       element("span", "rule", joined(step.transition.rules))) +
           "\n";
  }

  std::string endTrace(const std::string& ending) const override {
    return endPage(ending, traceScript);
  }

  std::string tree(const std::string& title, const Derivation& root,
                   const std::string& ending) const override {
    std::string html =
        beginPage(title) +
        "<p><button id=\"unfold\">Unfold all</button> <button id=\"fold\">Fold all</button>\n" +
        element("span", "hint", "Click a line, or press Enter on it, to fold its premises.") +
        "</p>\n";
    std::vector<const Derivation*> parts{&root};
    for (std::size_t index = 0; index < parts.size(); ++index) {
      const std::string name = "D" + std::to_string(index);
      if (index > 0) html += "<h2 id=\"" + name + "\">" + name + "</h2>\n";
      html += foldingTree(*parts[index], 0, parts);
    }
    return html + endPage(ending, treeScript);
  }
};

}  // namespace

std::unique_ptr<Format> htmlFormat() { return std::make_unique<Html>(); }

}  // namespace imp
