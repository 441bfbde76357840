#include "frontend/dialect/phrasebook.h"

#include <algorithm>

#include "lang/outcome.h"

namespace imp::dialect {
namespace {

std::vector<std::string> holesOf(const std::string& meaning) {
  std::vector<std::string> holes;
  forEachPiece(
      meaning, [](auto) {}, [&](const std::string& hole, auto, auto) { holes.push_back(hole); });
  return holes;
}

std::string onLinesOfItsOwn(const std::string& text) {
  std::string result = "\n  ";
  for (const char byte : text) result += byte == '\n' ? std::string("\n  ") : std::string(1, byte);
  return result + "\n";
}

}  // namespace

Phrasebook::Phrasebook(const Dialect& dialect) : dialect_(dialect) {
  for (const Rule& rule : dialect.rules) {
    const std::vector<std::string> holes = holesOf(rule.meaning);
    const auto canFill = [&](const Item& item) {
      return !item.isHole() || std::ranges::count(holes, item.hole) == 1 || mayBeEmpty(item.table);
    };
    if (!rule.when.empty() || !rule.doubt.empty() || !std::ranges::all_of(rule.items, canFill))
      continue;
    std::string shape;
    forEachPiece(
        rule.meaning, [&](std::string_view text) { shape += text; },
        [&](const auto&...) { shape += '$'; });
    const Rule*& chosen = rules_[{rule.table, shape}];
    if (!chosen || rule.generation > chosen->generation) chosen = &rule;
  }
}

bool Phrasebook::mayBeEmpty(const std::string& table) const {
  return std::ranges::any_of(
      dialect_.rules, [&](const Rule& rule) { return rule.table == table && rule.items.empty(); });
}

void Phrasebook::refuse(const std::string& what) const {
  throw Failure(ExitStatus::Rejected, "the dialect `" + dialect_.name + "` cannot say " + what);
}

std::string Phrasebook::body(const Rule& rule, const Part& part) const {
  if (!rule.isOpen() || (part.isSimple && !dialect_.setting("body").starts_with("rest")))
    return onLinesOfItsOwn(part.text);
  if (dialect_.setting("body") == "indented" && !has("commands", "{ $ }"))
    return onLinesOfItsOwn(part.text);
  return " " + say("commands", "{ $ }", {part}).text;
}

Written Phrasebook::say(const std::string& table, const std::string& shape,
                        const std::vector<Part>& parts) const {
  const auto found = rules_.find({table, shape});
  if (found == rules_.end()) {
    std::string shown;
    for (const char byte : shape) shown += byte == '$' ? "…" : std::string(1, byte);
    refuse("`" + shown + "`");
  }
  const Rule& rule = *found->second;
  const std::vector<std::string> holes = holesOf(rule.meaning);
  const auto partFor = [&](const std::string& hole) -> const Part* {
    const auto place = std::ranges::find(holes, hole);
    return place == holes.end() ? nullptr : &parts.at(place - holes.begin());
  };
  Written written;
  for (const Item& item : rule.items) {
    const Part* part = partFor(item.hole);
    if (item.isHole() && !part) continue;
    if (item.takes == Takes::Commands) {
      written.text += body(rule, *part);
      continue;
    }
    if (!item.isJoined && !written.text.empty() && written.text.back() != '\n') written.text += ' ';
    written.text += part ? part->text : item.written;
  }
  if (written.text.ends_with('\n')) written.text.pop_back();
  forEachPiece(
      rule.meaning, [&](std::string_view text) { written.core += text; },
      [&](const std::string& hole, auto, auto) {
        const bool isBody =
            std::ranges::find(rule.items, hole, &Item::hole)->takes == Takes::Commands;
        written.core += isBody ? "{ " + partFor(hole)->core + " }" : partFor(hole)->core;
      });
  return written;
}

}  // namespace imp::dialect
