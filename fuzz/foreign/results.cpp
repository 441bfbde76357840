#include "fuzz/foreign/results.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/JSON.h>
#include <llvm/Support/Regex.h>

#include <algorithm>

namespace imp {
namespace {

using llvm::StringRef;

// What may stand between a name and its value, with no white space: a sign, and then perhaps the
// constructor of a tagged value.
const llvm::Regex& usualSeparator() {
  static const llvm::Regex pattern(
      R"(^["'`]?(=|:|:=|,|->|=>|\|->|↦|→|is)?["']*([A-Za-z]*(Int|Integer|Num|Val|Value|Const|Just|Some))?$)");
  return pattern;
}

bool isInName(char byte) { return llvm::isAlnum(byte) || byte == '_'; }

std::string withoutColour(StringRef text) {
  std::string kept;
  while (!text.empty()) {
    const auto [before, after] = text.split("\033[");
    kept += before;
    text = after.ltrim("0123456789;").substr(1);
  }
  return kept;
}

std::string withoutSpacing(StringRef text) {
  std::string kept;
  for (const char byte : text) {
    if (!llvm::isSpace(byte) && byte != '(' && byte != ')') kept += byte;
  }
  return kept;
}

// A number in the text. SML's `~` counts as a minus sign, and `3.0` is 3. Any other fraction is
// kept.
struct Numeral {
  std::size_t begin, end;
  std::string value;
};

std::vector<Numeral> numeralsIn(StringRef text) {
  std::vector<Numeral> all;
  const auto digitsFrom = [&](std::size_t at) {
    return std::min(text.find_first_not_of("0123456789", at), text.size());
  };
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (!llvm::isDigit(text[at]) || (at > 0 && isInName(text[at - 1]))) continue;
    const bool isNegative = at > 0 && (text[at - 1] == '-' || text[at - 1] == '~');
    std::size_t end = digitsFrom(at);
    std::string value = text.slice(at, end).str();
    if (text.substr(end).starts_with('.') && digitsFrom(end + 1) > end + 1) {
      const StringRef fraction = text.slice(end, digitsFrom(end + 1));
      if (!fraction.ltrim(".0").empty()) value += fraction;
      end += fraction.size();
    }
    all.push_back(
        {at - (isNegative ? 1 : 0), end, (isNegative && value != "0" ? "-" : "") + value});
    at = end;
  }
  return all;
}

// Finds each place where the name stands as a word and a number soon follows. Returns the text
// between them, and the number.
std::vector<std::pair<std::string, std::string>> entriesFor(StringRef text,
                                                            const std::string& name) {
  constexpr std::size_t widestGap = 40;
  const std::vector<Numeral> numerals = numeralsIn(text);
  std::vector<std::pair<std::string, std::string>> entries;
  for (std::size_t at = 0; (at = text.find(name, at)) != StringRef::npos; ++at) {
    const std::size_t end = at + name.size();
    if ((at > 0 && isInName(text[at - 1])) || end == text.size() || isInName(text[end])) continue;
    const auto next = std::ranges::lower_bound(numerals, end, {}, &Numeral::begin);
    if (next != numerals.end() && next->begin - end <= widestGap)
      entries.emplace_back(text.slice(end, next->begin).str(), next->value);
  }
  return entries;
}

llvm::SmallVector<StringRef> linesOf(StringRef text) {
  llvm::SmallVector<StringRef> lines;
  text.split(lines, '\n', -1, false);
  return lines;
}

// The text without its digits and spacing. Other numbers around a value, such as a count of
// outputs, may vary from line to line.
std::string skeletonOf(StringRef text) {
  std::string kept = withoutSpacing(text);
  std::erase_if(kept, llvm::isDigit);
  return kept;
}

// Each form that is tried costs a pass over the whole output, which may be long.
constexpr std::size_t mostFormsTried = 64;

// A form is saved in a dialect file, so it must be short, printable, and free of accidental holes.
bool canBeInForm(StringRef text) {
  constexpr std::size_t longest = 1000;
  const auto isControl = [](char byte) {
    return llvm::isASCII(byte) && !llvm::isPrint(byte) && !llvm::isSpace(byte);
  };
  return text.size() <= longest && llvm::json::isUTF8(text) && llvm::none_of(text, isControl) &&
         !text.contains("<n>") && !text.contains("<x>");
}

}  // namespace

std::string printedValuesIn(const std::string& output, const std::string& form) {
  const std::string text = withoutColour(output);
  const auto [before, after] = StringRef(form).split("<n>");
  const bool isList = after.starts_with("…");
  std::string values;
  const std::string opening = skeletonOf(before);
  const std::string closing = skeletonOf(after);
  for (const StringRef line : linesOf(text)) {
    if (form.empty() && llvm::any_of(line, llvm::isAlpha)) continue;
    const std::string whole = skeletonOf(line);
    if (!whole.starts_with(opening)) continue;
    std::size_t done = 0;
    std::size_t head = 0;  // The length of the line's skeleton before this numeral.
    const std::size_t wordAfterOpening = StringRef(whole).find_if(llvm::isAlpha, opening.size());
    for (const Numeral& numeral : numeralsIn(line)) {
      head += skeletonOf(line.slice(done, numeral.begin)).size();
      const std::size_t tail = head + skeletonOf(line.slice(numeral.begin, numeral.end)).size();
      const bool fits = isList ? head <= wordAfterOpening
                               : head == opening.size() && StringRef(whole).substr(tail) == closing;
      if (form.empty() || (head >= opening.size() && fits)) values += numeral.value + "\n";
      head = tail;
      done = numeral.end;
    }
  }
  return values;
}

std::string finalStateIn(const std::string& output, const Words& names, const std::string& form) {
  const std::string text = withoutColour(output);
  const std::string separator =
      withoutSpacing(StringRef(form).split("<x>").second.split("<n>").first);
  std::string lines;
  bool isThere = false;
  for (const std::string& name : names) {
    std::string value = "0";
    for (const auto& [gap, number] : entriesFor(text, name)) {
      if (form.empty() ? !usualSeparator().match(withoutSpacing(gap))
                       : withoutSpacing(gap) != separator)
        continue;
      if (withoutSpacing(gap).empty() && gap.find('\n') != std::string::npos &&
          form.find('\n') == std::string::npos)
        continue;
      value = number;
      isThere = true;
    }
    lines.append(name).append(" = ").append(value).append("\n");
  }
  return isThere ? lines : "";
}

std::string printedFormOf(const std::string& output, const Words& values) {
  const std::string text = withoutColour(output);
  std::set<std::string> tried;
  for (const StringRef line : linesOf(text)) {
    for (const Numeral& numeral : numeralsIn(line)) {
      const StringRef before = line.take_front(numeral.begin);
      if (numeral.value != values.front() || !canBeInForm(before)) continue;
      const StringRef after = line.substr(numeral.end).rtrim();
      for (const StringRef ending : {after, StringRef("…")}) {
        if (!canBeInForm(ending)) continue;
        std::string form = before.str() + "<n>" + ending.str();
        if (!tried.insert(form).second) continue;
        if (tried.size() > mostFormsTried) return "";
        if (wordsIn(printedValuesIn(output, form)) == values) return form;
      }
    }
  }
  return "";
}

std::string stateFormOf(const std::string& output, const Words& names, const Words& values) {
  std::string expected;
  for (std::size_t index = 0; index < names.size(); ++index)
    expected += names[index] + " = " + values[index] + "\n";
  const auto entries = entriesFor(withoutColour(output), names.front());
  std::set<std::string> tried;
  for (const auto& [gap, number] : llvm::reverse(entries)) {
    if (number != values.front() || !canBeInForm(gap) || !tried.insert(gap).second) continue;
    if (tried.size() > mostFormsTried) break;
    std::string form = "<x>" + gap + "<n>";
    if (finalStateIn(output, names, form) == expected) return form;
  }
  return "";
}

}  // namespace imp
