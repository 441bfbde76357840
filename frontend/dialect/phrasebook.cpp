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

constexpr unsigned mostTries = 20000, deepestDerivation = 40;

std::string withoutSpaces(std::string text) {
  std::erase(text, ' ');
  return text;
}

std::string withHoles(const std::string& text,
                      const std::function<std::string(const std::string&)>& filling) {
  std::string result;
  forEachPiece(
      text, [&](std::string_view piece) { result += piece; },
      [&](const std::string& hole, auto, auto) { result += filling(hole); });
  return result;
}

// Substitutes the rule `part` for a hole, in both the pattern and the meaning. The part's own holes
// get a numeric suffix, so that their names do not clash.
Rule withPart(const Rule& rule, const std::string& hole, const Rule& part, unsigned number) {
  const auto put = [&](const std::string& outer, const std::string& inner) {
    return withHoles(outer, [&](const std::string& each) {
      if (each != hole) return "<" + each + ">";
      return withHoles(inner, [&](const std::string& own) {
        return "<" + own + std::to_string(100 + number) + ">";
      });
    });
  };
  Rule whole{rule.table, put(rule.pattern, part.pattern), put(rule.meaning, part.meaning)};
  whole.items = itemsOf(whole.pattern, whole.table);
  return whole;
}

// Whether the hole can be filled with the text of a whole phrase, so that `derive` need not expand
// it.
bool takesWhole(const Item& item) {
  return item.takes != HoleKind::Part || item.table == "commands" || item.table == "operands";
}

}  // namespace

std::string traitOf(const std::string& table, const std::string& shape) {
  std::string shown;
  for (const char byte : shape) shown += byte == '$' ? "…" : std::string(1, byte);
  if (table != "prefixes") return shown;
  return shown + (shape == "-" ? "…" : " …");
}

Phrasebook::Phrasebook(const Dialect& dialect, Traits avoided)
    : dialect_(dialect), avoided_(std::move(avoided)) {
  for (const Rule& rule : dialect.rules) {
    if (rule.when.empty() && rule.ambiguityWarning.empty() && rule.outside.empty())
      tables_[rule.table].push_back(&rule);
  }
  for (auto& [name, rules] : tables_) {
    std::ranges::sort(rules, {}, [](const Rule* rule) {
      return std::tuple(rule->isOfInference, -static_cast<int>(rule->generation), rule);
    });
  }
}

// Expands the rule's part holes from left to right, with backtracking, until its meaning has the
// given shape.
std::optional<Rule> Phrasebook::derive(const Rule& rule, const std::string& shape,
                                       unsigned depth) const {
  if (triesLeft_ == 0 || depth > deepestDerivation) return std::nullopt;
  --triesLeft_;
  const std::vector<std::string> holes = holesOf(rule.meaning);
  const auto itemOf = [&](const std::string& hole) {
    return std::ranges::find(rule.items, hole, &Item::hole);
  };
  const auto isWhole = [&](const std::string& hole) { return takesWhole(*itemOf(hole)); };
  const std::string meant = withoutSpaces(
      withHoles(rule.meaning, [&](const std::string& hole) { return isWhole(hole) ? "$" : "\n"; }));
  const std::size_t settled = std::min(meant.find('\n'), meant.size());
  if (shape.compare(0, settled, meant, 0, settled) != 0) return std::nullopt;
  auto open = std::ranges::find_if(rule.items, [&](const Item& item) {
    return item.isHole() && std::ranges::count(holes, item.hole) != 1;
  });
  // A hole for a list, such as the arguments of a call, is not expanded, because the caller writes
  // the list.
  const auto isList = [&](const std::string& hole) {
    const auto table = tables_.find(itemOf(hole)->table);
    return isWhole(hole) ||
           (table != tables_.end() && std::ranges::any_of(table->second, [](const Rule* each) {
              return each->meaning.find(">, <") != std::string::npos || each->meaning == "<list>" ||
                     each->meaning == "<parameters>";
            }));
  };
  const bool fits = shape == withoutSpaces(withHoles(rule.meaning, [&](const std::string& hole) {
                      return isList(hole) ? "$" : "\n";
                    }));
  if (fits && open == rule.items.end()) return rule;
  if (!fits) {
    const auto hole = std::ranges::find_if_not(holes, isWhole);
    if (hole == holes.end()) return std::nullopt;
    open = itemOf(*hole);
  }
  const auto table = tables_.find(open->table);
  if (table == tables_.end() || takesWhole(*open)) return std::nullopt;
  for (const Rule* part : table->second) {
    if (auto whole = derive(withPart(rule, open->hole, *part, depth), shape, depth + 1))
      return whole;
  }
  return std::nullopt;
}

const std::optional<Rule>& Phrasebook::find(const std::string& table,
                                            const std::string& shape) const {
  const auto [entry, isNew] = found_.try_emplace({table, shape});
  if (!isNew || !tables_.contains(table)) return entry->second;
  triesLeft_ = mostTries;
  for (const Rule* rule : tables_.at(table)) {
    entry->second = derive(*rule, withoutSpaces(shape), 0);
    if (entry->second) break;
  }
  return entry->second;
}

void Phrasebook::refuse(const std::string& what) const {
  throw Failure(ExitStatus::Rejected, "the dialect `" + dialect_.name + "` cannot say " + what);
}

void Phrasebook::use(const std::string& trait) const {
  if (!allows(trait)) refuse(trait);
  used_.insert(trait);
}

Phrasebook::Part Phrasebook::valueOf(const Part& name) const {
  std::optional<std::string> sign;
  for (const Rule& rule : dialect_.rules) {
    if (rule.table != "operands" || rule.meaning != "<x>" || !rule.pattern.ends_with("<x>"))
      continue;
    if (rule.items.size() == 1) return name;
    if (rule.items.size() == 2) sign = rule.items.front().written;
  }
  return sign ? Part{Rope::joined({Rope(*sign), name.text}), name.core} : name;
}

Phrasebook::Part Phrasebook::sequence(const std::vector<Part>& commands) const {
  const std::string semicolons = dialect_.setting("semicolons");
  Part all;
  std::vector<Rope> texts;
  std::vector<Rope> cores;
  const Rope semicolon = ";";
  const Rope lineEnd = "\n";
  for (const Part& command : commands) {
    const bool isLast = &command == &commands.back();
    const bool wouldRunOn = command.isOpen && !isLast && dialect_.setting("body") == "rest-always";
    const Part each = wouldRunOn ? say("commands", "{ $ }", {command}) : command;
    const bool isDue = semicolons != "none" && (!isLast || semicolons.starts_with("after")) &&
                       (each.isSimple || !semicolons.ends_with("simple")) && !each.isAssertion;
    texts.push_back(each.text);
    cores.push_back(each.core);
    if (isDue && !each.text.endsWith(';')) texts.push_back(semicolon);
    if (!isLast) {
      texts.push_back(lineEnd);
      cores.insert(cores.end(), {semicolon, lineEnd});
    }
    all.isSimple = commands.size() == 1 && each.isSimple;
    all.isBare = commands.size() == 1 && each.isBare;
    all.isOpen = each.isOpen;
  }
  all.text = Rope::joined(std::move(texts));
  all.core = Rope::joined(std::move(cores));
  return all;
}

Phrasebook::Body Phrasebook::body(const Rule& rule, const Part& part) const {
  const std::string reach = dialect_.setting("body");
  const bool hasBlocks = has("commands", "{ $ }");
  const bool mayBeBare =
      (part.isSimple || part.isBare) && !reach.starts_with("rest") && allows(trait::bareBody);
  if (rule.isOpen() && !mayBeBare && (hasBlocks || reach != "indented"))
    return {Rope::joined({" ", say("commands", "{ $ }", {part}).text}), false};
  if (rule.isOpen() && hasBlocks) use(trait::bareBody);
  if (rule.isOpen() && part.isBare) use(trait::danglingElse);
  const bool isIndentSignificant = rule.isOpen() && reach == "indented";
  return {Rope::joined({"\n", sequence({part}).text}).indented(isIndentSignificant), true};
}

Phrasebook::Part Phrasebook::say(const std::string& table, const std::string& shape,
                                 const std::vector<Part>& parts) const {
  if (!has(table, shape)) refuse("`" + traitOf(table, shape) + "`");
  use(traitOf(table, shape));
  const Rule& rule = find(table, shape).value();
  const std::vector<std::string> holes = holesOf(rule.meaning);
  std::vector<Rope> texts;
  std::map<std::string, Rope> cores;
  Part written;
  written.isOpen = rule.isOpen();
  bool isLineEndDue = false;
  for (const Item& item : rule.items) {
    const Part* part =
        item.isHole() ? &parts.at(std::ranges::find(holes, item.hole) - holes.begin()) : nullptr;
    if (part && item.takes == HoleKind::Commands) {
      const Body inside = body(rule, *part);
      if (std::exchange(isLineEndDue, inside.endsLine)) texts.emplace_back("\n");
      texts.push_back(inside.text);
      written.isSimple = false;
      cores[item.hole] = Rope::joined({"{ ", part->core, " }"});
      continue;
    }
    if (part) cores[item.hole] = part->core;
    const Rope text = part ? part->text : Rope(item.written);
    if (!isLineEndDue && !item.isJoined && !texts.empty()) texts.emplace_back(" ");
    if (text.empty()) continue;
    if (std::exchange(isLineEndDue, false)) texts.emplace_back("\n");
    texts.push_back(text);
  }
  written.text = Rope::joined(std::move(texts));
  std::vector<Rope> meaning;
  forEachPiece(
      rule.meaning, [&](std::string_view piece) { meaning.emplace_back(std::string(piece)); },
      [&](const std::string& hole, auto, auto) { meaning.push_back(cores[hole]); });
  written.core = Rope::joined(std::move(meaning));
  return written;
}

}  // namespace imp::dialect
