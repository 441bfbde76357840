#include "frontend/diagnosis/dead_patterns.h"

#include <random>

#include "frontend/dialect/dialect_file.h"
#include "frontend/dialect/matcher.h"
#include "frontend/text/characters.h"

namespace imp::dialect {
namespace {

constexpr int examplesForPattern = 300, deepestExample = 6;

class Examples {
 public:
  explicit Examples(const Dialect& dialect) {
    for (const Rule& rule : dialect.rules) tables_[rule.table].push_back(&rule);
  }

  // Generates a random phrase from the rule's pattern. Returns nothing if the expansion gets too
  // deep.
  std::optional<std::string> of(const Rule& rule, int depth) {
    std::string text;
    for (const Item& item : rule.items) {
      const std::optional<std::string> part = item.isHole() ? filling(item, depth) : spelling(item);
      if (!part) return std::nullopt;
      // With a space, `--x` and `x--` would be comments, and `n!` would be no factorial.
      const bool isTight =
          item.isJoined && (text.ends_with('-') || part->starts_with('-') || *part == "!");
      text += (text.empty() || isTight ? "" : " ") + *part;
    }
    return text;
  }

 private:
  std::string spelling(const Item& item) {
    if (item.spellings.empty() || (item.isOptional && random_() % 2 == 0)) return "";
    std::string text;
    for (const std::string& each : item.inOwnCase[random_() % item.inOwnCase.size()]) {
      const bool areWords = !text.empty() && isNameCharacter(fromUtf8(text).back()) &&
                            isNameCharacter(fromUtf8(each).front());
      text += (areWords ? " " : "") + each;
    }
    return text;
  }

  // Generates a phrase from a random rule of the table. At greater depths, rules with few holes are
  // more likely, so that the expansion ends.
  std::optional<std::string> from(const std::string& table, int depth) {
    const std::vector<const Rule*>& rules = tables_[table];
    if (rules.empty() || depth > deepestExample) return std::nullopt;
    const auto holes = [](const Rule* rule) {
      return std::ranges::count_if(rule->items, &Item::isHole);
    };
    const Rule* chosen = rules[random_() % rules.size()];
    for (int draw = 0; draw < 2 * depth; ++draw)
      chosen = std::ranges::min(chosen, rules[random_() % rules.size()], {}, holes);
    return of(*chosen, depth + 1);
  }

  std::optional<std::string> filling(const Item& item, int depth) {
    switch (item.takes) {
      case HoleKind::Name:
      case HoleKind::Anything: return "x";
      case HoleKind::Numeral: return "1";
      case HoleKind::Text: return "\"t\"";
      case HoleKind::Line: return "x\n";
      case HoleKind::Expression: {
        // Some expressions get an operator, because a rival pattern may match whenever the hole
        // holds a single operand.
        const auto left = from("operands", depth + 1);
        const auto sign = random_() % 4 == 0 ? from("operators", depth + 1) : std::nullopt;
        return left && sign ? *left + " " + *sign + " " + *left : left;
      }
      case HoleKind::Commands: {
        const auto one = from("commands", depth + 1);
        return one && random_() % 3 == 0 ? *one + "; " + *one : one;
      }
      default: return from(item.table, depth);
    }
  }

  std::map<std::string, std::vector<const Rule*>> tables_;
  std::minstd_rand random_;  // NOLINT(cert-msc32-c,cert-msc51-cpp): every run must say the same.
};

// Returns the rule of the table that matches the whole text, or null if there is none.
const Rule* readerOf(const std::string& text, const std::string& table, const Dialect& dialect) {
  // At the start of a line, some dialects would take the text for a comment.
  const Source source("", fromUtf8(" " + text));
  const Scanned scanned = scan(source, dialect.lexicon());
  const Grammar grammar(source, scanned, dialect, {.callsAnything = true});
  Matcher matcher(grammar, scanned.lexemes);
  const Match* match = matcher.partAt(grammar.numberOf(table), 0);
  return match && match->end + 1 == scanned.lexemes.size() ? match->rule : nullptr;
}

std::string causeOf(const Rule& rule, const Rule* rival, const Dialect& dialect) {
  const Item& first = rule.items.front();
  if (first.table == rule.table ||
      (first.takes == HoleKind::Expression &&
       (rule.table == "operands" || rule.table == "prefixes")) ||
      (first.takes == HoleKind::Commands && rule.table == "commands"))
    return "`<" + first.hole + ">` would have to start with this pattern itself";
  for (const Item& item : rule.items) {
    if (std::ranges::any_of(dialect.comments, [&](const std::string& form) {
          return !form.ends_with(' ') && item.written.starts_with(form.substr(0, form.find(' ')));
        }))
      return "`" + item.written + "` starts a comment";
  }
  for (const Item* hole = &first; hole != &rule.items.back(); ++hole) {
    if (hole->takes == HoleKind::Expression && readerOf(hole[1].written, "operators", dialect))
      return "`<" + hole->hole + ">` takes the `" + hole[1].written +
             "` after it as its own operator; `<operand>` would not";
  }
  if (rival) return "`" + rival->pattern + "` (" + rival->place + ") always wins";
  return "one of its holes takes what should come after it, or can take nothing";
}

}  // namespace

std::vector<std::string> findDeadPatterns(const Dialect& dialect) {
  std::vector<std::string> messages;
  Dialect trial = dialect;
  Examples examples(dialect);
  for (Rule& rule : trial.rules) {
    const std::string file = rule.place.substr(0, rule.place.rfind(':'));
    if (rule.items.empty() || (builtInFiles().contains(file) && file != dialect.name)) continue;
    // Drop the rule's `when` and `unless` conditions for the trial, as if they held.
    const Rule original = std::exchange(rule, rule.respelled(rule.pattern));
    const Rule* rival = nullptr;
    for (int count = 0; count < examplesForPattern && rival != &rule; ++count) {
      const std::optional<std::string> example = examples.of(original, 0);
      if (const Rule* reader = example ? readerOf(*example, rule.table, trial) : nullptr)
        rival = reader;
    }
    // A rival with conditions of its own may be disabled in exactly the files where this rule
    // applies, so the rule is not reported.
    const bool mayGiveWay = rival && (!rival->when.empty() || !rival->unless.empty());
    if (rival != &rule && !mayGiveWay)
      messages.push_back(rule.place + ": `" + rule.pattern +
                         "` can never match: " + causeOf(rule, rival, trial));
    rule = original;
  }
  return messages;
}

}  // namespace imp::dialect
