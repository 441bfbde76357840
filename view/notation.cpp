#include "view/notation.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>

namespace imp {
namespace {

bool startsCharacter(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) != 0x80; }

// The byte at which the character with this index starts, or the end.
std::size_t offsetOf(std::string_view text, std::size_t index) {
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    if (startsCharacter(text[offset]) && index-- == 0) return offset;
  }
  return text.size();
}

bool isTallerThan(const Derivation& node, std::size_t height) {
  return height == 0 || std::ranges::any_of(node.premises, [&](const Derivation& premise) {
           return isTallerThan(premise, height - 1);
         });
}

const char* causeText(Stop::Cause cause) {
  switch (cause) {
    case Stop::Cause::DivisionByZero: return "Division by zero";
    case Stop::Cause::InputEnded: return "The input ended";
    case Stop::Cause::InputMalformed: return "The input was not an integer";
    case Stop::Cause::AssertFailed: return "An assertion failed";
    case Stop::Cause::IterationLimit: return "The iteration limit was reached";
    case Stop::Cause::NegativeDifference: return "A difference was below zero";
    case Stop::Cause::NegativeExponent: return "An exponent was negative";
    case Stop::Cause::BadIndex: return "An index was out of bounds";
    case Stop::Cause::NegativeSize: return "The size of an array was negative";
    case Stop::Cause::Aborted: return "The program aborted";
    case Stop::Cause::Halted: return "The program halted";
    case Stop::Cause::Unset: return "A variable was read before it was set";
    case Stop::Cause::DepthLimit: return "The depth limit was reached";
    case Stop::Cause::ArrayLimit: return "The array limit was reached";
    case Stop::Cause::NumberLimit: break;
  }
  return "The number limit was reached";
}

}  // namespace

std::string stateText(const Bindings& state, const Style& style) {
  std::vector<std::string> parts;
  for (const Binding& binding : state) {
    const Style::Write write = binding.isChanged ? style.changed : style.plain;
    parts.push_back(write(binding.name + " = " + binding.value));
  }
  return "{" + joined(parts) + "}";
}

std::string configurationText(const Step& step, const Style& style) {
  if (!step.command) return stateText(step.state, style);
  const auto& [text, begin, end] = *step.command;
  const std::string redex = begin == end ? "" : style.redex(text.substr(begin, end - begin));
  return "⟨" + style.plain(text.substr(0, begin)) + redex + style.plain(text.substr(end)) + ", " +
         stateText(step.state, style) + "⟩";
}

std::string judgementText(const Derivation& node) {
  // The premises show the parts of a long phrase.
  constexpr std::size_t phraseWidth = 60;
  const std::string subject =
      "⟨" + shortened(node.phrase, phraseWidth) + ", " + stateText(*node.before) + "⟩";
  std::string result = node.value + node.ending;
  if (node.after) {
    result = result.empty() ? stateText(*node.after)
                            : "⟨" + result + ", " + stateText(*node.after) + "⟩";
  }
  return subject + (node.isCommand ? " ⇒ " : " ⇓ ") + result +
         (node.label.empty() ? "" : "  " + node.label);
}

std::string endingText(const std::optional<Stop>& stop) {
  if (!stop) return "";
  return std::string(causeText(stop->cause)) + " at line " + std::to_string(stop->position.line) +
         ", column " + std::to_string(stop->position.column) + ".";
}

std::string joined(const std::vector<std::string>& words) { return llvm::join(words, ", "); }

std::size_t characterCount(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, startsCharacter));
}

MarkedText shortened(const MarkedText& marked, std::size_t width) {
  const std::string_view text = marked.text;
  if (offsetOf(text, width) == text.size()) return marked;
  const std::size_t before = characterCount(text.substr(0, marked.begin));
  const std::size_t first = before - std::min(before, width / 2);
  const std::size_t from = offsetOf(text, first);
  const std::size_t to = offsetOf(text, first + width);
  const std::string lead = from > 0 ? "…" : "";
  return {lead + std::string(text.substr(from, to - from)) + (to < text.size() ? "…" : ""),
          lead.size() + marked.begin - from, lead.size() + std::min(marked.end, to) - from};
}

std::string shortened(const std::string& text, std::size_t width) {
  return shortened(MarkedText{text}, width).text;
}

bool continuesApart(const Derivation& node, std::size_t depth) {
  return depth >= 10 && isTallerThan(node, 5);
}

}  // namespace imp
