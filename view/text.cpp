// The text format, which is for a terminal. A trace has a line for each step, and may use colour to
// mark the redex and the variables that changed. A proof tree is an indented outline, with each
// conclusion above its premises.
#include <algorithm>

#include "view/notation.h"

namespace imp {
namespace {

std::string underlined(std::string_view text) {
  return "\x1b[4;36m" + std::string(text) + "\x1b[m";
}
std::string bold(std::string_view text) { return "\x1b[1;33m" + std::string(text) + "\x1b[m"; }

bool isTallerThan(const Tree& node, std::size_t height) {
  return height == 0 || std::ranges::any_of(node.premises, [&](const Tree& premise) {
           return isTallerThan(premise, height - 1);
         });
}

// A tall subtree at this depth is printed separately below. Otherwise the outline would be indented
// further with each iteration of a loop.
bool continuesApart(const Tree& node, std::size_t depth) {
  return depth >= 10 && isTallerThan(node, 5);
}

class Outline {
 public:
  Outline(const Tree& root, std::size_t phraseWidth) : phraseWidth_(phraseWidth), parts_{&root} {
    for (std::size_t index = 0; index < parts_.size(); ++index) {
      if (index > 0) text += "\nD" + std::to_string(index) + ":\n";
      write(*parts_[index], "", 0);
    }
  }

  std::string text;

 private:
  void write(const Tree& node, const std::string& margin, std::size_t depth) {
    if (continuesApart(node, depth)) {
      text += "D" + std::to_string(parts_.size()) + ", below\n";
      parts_.push_back(&node);
      return;
    }
    const std::string rule = withoutMarkup(node.rule.value_or(""));
    text +=
        (rule.empty() ? "" : "[" + rule + "] ") + plainText(node.conclusion, phraseWidth_) + "\n";
    for (const Tree& premise : node.premises) {
      const bool isLast = &premise == &node.premises.back();
      text += margin + (isLast ? "└─ " : "├─ ");
      write(premise, margin + (isLast ? "   " : "│  "), depth + 1);
    }
  }

  std::size_t phraseWidth_;
  std::vector<const Tree*> parts_;
};

// Why a run stopped is left to the error message, which reaches the same terminal.
std::string footnoteIn(const std::string& footer) {
  const std::size_t start = footer.find(dagger);
  return start == std::string::npos ? "" : footer.substr(start) + "\n";
}

class Text : public DrawnFormat {
 public:
  Text(Style style, const Course& notation) : DrawnFormat(notation), style_(style) {}

  std::string step(const Step& step) const override {
    std::string line = std::to_string(step.number);
    line.insert(0, 3 - std::min<std::size_t>(line.size(), 3), ' ');
    const std::string configuration = configurationText(step, course, style_);
    if (step.number == 0) return line + "      " + configuration + "\n";
    const std::string& label = step.transition.label;
    std::string arrow = withoutMarkup(
        silentArrow(step, course).value_or(label == "τ" ? "─τ─→" : "─" + label + "→"));
    arrow.insert(0, 4 - std::min<std::size_t>(characterCount(arrow), 4), ' ');
    return line + " " + arrow + " " + configuration + "  [" +
           withoutMarkup(joined(step.transition.rules)) + "]\n";
  }

  std::string endTrace(const std::string& footer) const override { return footnoteIn(footer); }

  // Our own notation shortens a long phrase, since the premises show its parts. A course's notation
  // does not, because the tree may be handed in as homework.
  std::string proof(const std::string& /*title*/, const Tree& root,
                    const std::string& footer) const override {
    return Outline(root, course.isOurs() ? 60 : SIZE_MAX).text + footnoteIn(footer);
  }

 private:
  Style style_;
};

}  // namespace

std::unique_ptr<DrawnFormat> textFormat(bool inColour, const Course& course) {
  return std::make_unique<Text>(inColour ? Style{.redex = underlined, .changed = bold} : Style{},
                                course);
}

}  // namespace imp
