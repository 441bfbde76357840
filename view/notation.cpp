#include "view/notation.h"

#include <algorithm>

#include "lang/strings.h"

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

// ⟨3: add, [1, 2], {x = 0}⟩, and inside a call ⟨9: add, [1, 2], {x = 0}, [4]⟩.
std::string machineText(const MachineControl& machine, const std::string& state,
                        const Style& style) {
  constexpr std::size_t mostCallsShown = 8;
  std::vector<std::string> calls;
  if (machine.calls.size() > mostCallsShown) calls.emplace_back("…");
  const std::size_t shown = std::min(machine.calls.size(), mostCallsShown);
  for (const std::uint32_t each : std::span(machine.calls).last(shown))
    calls.push_back(std::to_string(each));
  return "⟨" + std::to_string(*machine.position) + ": " + style.redex(machine.instruction) + ", [" +
         joined(machine.stack) + "], " + state +
         (calls.empty() ? "" : ", [" + joined(calls) + "]") + "⟩";
}

}  // namespace

std::string stateText(const Bindings& state, const Course& course, const Style& style) {
  const auto& [open, before, between, after, close, isValueFirst] = course.update;
  std::vector<std::string> parts;
  for (const auto& [name, value, isChanged] : state) {
    const Style::Write write = isChanged ? style.changed : style.plain;
    parts.push_back(
        course.isOurs()
            ? write(name + " = " + value)
            : before + write(isValueFirst ? value + between + name : name + between + value) +
                  after);
  }
  if (course.isOurs()) return "{" + joined(parts) + "}";
  return parts.empty() ? course.state : open + course.state + join(parts, "") + close;
}

std::string configurationText(const Step& step, const Course& course, const Style& style) {
  if (step.machine && step.machine->position)
    return machineText(*step.machine, stateText(step.state, course, style), style);
  const std::string error = withoutMarkup(course.errors[static_cast<std::size_t>(step.sort)]);
  if (step.sort != Sort::Command && !step.command)
    return step.isError ? error : course.valueText(step.value, step.sort);
  if (!step.command) return stateText(step.state, course, style);
  const auto& [text, begin, end] = step.isError ? MarkedText{error} : *step.command;
  const std::string redex = begin == end ? "" : style.redex(text.substr(begin, end - begin));
  return course.open + style.plain(text.substr(0, begin)) + redex + style.plain(text.substr(end)) +
         ", " + stateText(step.state, course, style) + course.close;
}

std::optional<std::string> silentArrow(const Step& step, const Course& course) {
  if (course.isOurs() || step.transition.label != "τ") return std::nullopt;
  return course.steps[static_cast<std::size_t>(step.sort)];
}

std::string approximantName(std::uint64_t n, const std::string& functional) {
  static constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  std::string name = functional;
  for (const char digit : std::to_string(n)) name += raised[digit - '0'];
  return name + "(⊥)";
}

std::string withFootnote(const std::string& footer, bool hasDagger) {
  if (!hasDagger) return footer;
  return footer + (footer.empty() ? "" : "\n") + std::string(dagger) +
         " The notes do not have this rule.";
}

std::string stopReasonText(const std::optional<Stop>& stop) {
  if (!stop) return "";
  return std::string(causeText(stop->cause)) + " at line " + std::to_string(stop->position.line) +
         ", column " + std::to_string(stop->position.column) + ".";
}

std::string joined(const std::vector<std::string>& words) { return join(words, ", "); }

std::size_t characterCount(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, startsCharacter));
}

MarkedText shortened(const MarkedText& marked, std::size_t width) {
  const std::string_view text = marked.text;
  if (width >= text.size() || offsetOf(text, width) == text.size()) return marked;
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

}  // namespace imp
