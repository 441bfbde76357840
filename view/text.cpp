// For a terminal: a line for each step, and a tree as an outline with its conclusion on top.
#include "view/notation.h"

namespace imp {
namespace {

std::string underlined(std::string_view text) {
  return "\x1b[4;36m" + std::string(text) + "\x1b[m";
}
std::string bold(std::string_view text) { return "\x1b[1;33m" + std::string(text) + "\x1b[m"; }

class Outline {
 public:
  explicit Outline(const Derivation& root) : parts_{&root} {
    for (std::size_t index = 0; index < parts_.size(); ++index) {
      if (index > 0) text += "\nD" + std::to_string(index) + ":\n";
      write(*parts_[index], "", 0);
    }
  }

  std::string text;

 private:
  void write(const Derivation& node, const std::string& margin, std::size_t depth) {
    if (continuesApart(node, depth)) {
      text += "D" + std::to_string(parts_.size()) + ", below\n";
      parts_.push_back(&node);
      return;
    }
    text += "[" + node.rule + "] " + judgementText(node) + "\n";
    for (const Derivation& premise : node.premises) {
      const bool isLast = &premise == &node.premises.back();
      text += margin + (isLast ? "└─ " : "├─ ");
      write(premise, margin + (isLast ? "   " : "│  "), depth + 1);
    }
  }

  std::vector<const Derivation*> parts_;
};

// The ending is left to the error message, which reaches the same terminal.
class Text : public Format {
 public:
  explicit Text(Style style) : style_(style) {}

  std::string step(const Step& step) const override {
    std::string line = std::to_string(step.number);
    line.insert(0, 3 - std::min<std::size_t>(line.size(), 3), ' ');
    if (step.number == 0) return line + "      " + configurationText(step, style_) + "\n";
    const std::string& label = step.transition.label;
    return line + (label == "τ" ? " ─τ─→ " : " ─" + label + "→ ") +
           configurationText(step, style_) + "  [" + joined(step.transition.rules) + "]\n";
  }

  std::string tree(const std::string& /*title*/, const Derivation& root,
                   const std::string& /*ending*/) const override {
    return Outline(root).text;
  }

 private:
  Style style_;
};

}  // namespace

std::unique_ptr<Format> textFormat(bool inColour) {
  return std::make_unique<Text>(inColour ? Style{.redex = underlined, .changed = bold} : Style{});
}

}  // namespace imp
