#include "frontend/dialect/dialect.h"

#include <algorithm>
#include <set>
#include <sstream>

#include "frontend/text/characters.h"
#include "lang/domain.h"

namespace imp::dialect {
namespace {

Item holeNamed(const std::string& name) {
  using enum HoleKind;
  static const std::map<std::string, HoleKind> builtIn{
      {"x", Name},     {"y", Name},       {"f", Name},       {"n", Numeral},
      {"s", Text},     {"a", Expression}, {"b", Expression}, {"e", Expression},
      {"c", Commands}, {"line", Line},    {"any", Anything}};
  std::string table = name.substr(0, name.find_last_not_of("0123456789") + 1);
  if (const auto found = builtIn.find(table); found != builtIn.end()) return {name, found->second};
  if (table == "operand" || table == "operator" || table == "command") table += 's';
  return {name, Part, table};
}

Item literalOf(std::string word, bool mayChoose) {
  Item item;
  item.isOptional = mayChoose && word.size() > 1 && word.back() == '?';
  if (item.isOptional) word.pop_back();
  const bool chooses = mayChoose && word.front() != '|' && word.back() != '|';
  std::istringstream choices(word);
  for (std::string choice; std::getline(choices, choice, chooses ? '|' : '\n');) {
    if (item.written.empty()) item.written = choice;
    const Scanned scanned = scan(Source("", fromUtf8(choice)));
    if (scanned.lexemes.size() == 1) continue;
    item.spellings.emplace_back();
    item.inOwnCase.emplace_back();
    for (const Lexeme& lexeme : std::span(scanned.lexemes).first(scanned.lexemes.size() - 1)) {
      item.spellings.back().push_back(lexeme.folded());
      item.inOwnCase.back().push_back(lexeme.text());
    }
  }
  return item;
}

}  // namespace

std::span<const SemanticOption> dialectSettings() {
  static const std::vector<SemanticOption> settings{
      {"body",
       {"one", "checked", "indented", "rest", "rest-always"},
       "How far an unclosed body reaches"},
      {"arithmetic", {"left", "right"}, "How a chain of `+` and `-`, or of `*` and `/`, groups"},
      {"booleans", {"numbers", "words", "capitals"}, "How a condition is printed"},
      {"braced-equations", {"assign", "assert"}, "What `{ x = 1 }` does beside `:=`"},
      {"comments-nest", {"yes", "no"}, "Whether a comment may hold another"},
      {"keywords", {"unless-assigned", "unless-used"}, "When a keyword is a variable instead"},
      {"letter-case", {"keywords", "exact", "lenient", "ignored"}, "Where case does not matter"},
      {"result", {"return", "named"}, "How a procedure gives its result"},
      {"precedence", {"and-first", "level", "or-first", "right"}, "How `and` and `or` group"},
      {"semicolons",
       {"between", "between-simple", "after-simple", "after-all", "none"},
       "Where a written program has them"},
      {"procedure-names", {"global", "local", "copy"}, "What a procedure's other names are"},
      {"start", {"top", "main"}, "Where a run starts"},
      {"rules",
       {"imp", "winskel", "famaf", "unr", "nielson", "nielson-book", "ufpel"},
       "Whose rules and notation to show"},
      statesOption()};
  return settings;
}

std::string Dialect::setting(const std::string& key) const {
  if (const auto found = settings.find(key); found != settings.end()) return found->second;
  return std::ranges::find(dialectSettings(), key, &SemanticOption::key)->values.front();
}

bool Rule::startsWith(std::initializer_list<Kind> kinds) const {
  const Meaning& pieces = parsed->meaning;
  return !pieces.empty() && std::ranges::find(kinds, pieces.front().kind) != kinds.end();
}

Rule Rule::respelled(const std::string& other) const {
  Rule rule = *this;
  rule.pattern = other;
  rule.items = itemsOf(other, table);
  rule.ambiguityWarning = rule.when = rule.unless = "";
  rule.isOfInference = rule.corrects = false;
  return rule;
}

Lexicon Dialect::lexicon() const {
  Lexicon lexicon{comments, setting("comments-nest") == "yes"};
  const auto hasLoop = [](const Item& item) {
    return std::ranges::count(item.spellings, std::vector<std::string>{"loop"}) > 0;
  };
  if (std::ranges::any_of(rules, [&](const Rule& rule) {
        return rule.startsWith({Kind::WHILE}) && std::ranges::any_of(rule.items, hasLoop);
      }))
    lexicon.headingEnds.emplace_back("loop");
  return lexicon;
}

std::vector<std::string_view> Dialect::literals() const {
  std::vector<std::string_view> all;
  for (const Rule& rule : rules) {
    for (const Item& item : rule.items) {
      for (const std::vector<std::string>& spelling : item.inOwnCase)
        all.insert(all.end(), spelling.begin(), spelling.end());
    }
  }
  return all;
}

std::vector<std::string> Dialect::keywords() const {
  std::set<std::string> words;
  for (const Rule& rule : rules) {
    for (const Item& item : rule.items) {
      if (item.written.size() > 1 && std::ranges::all_of(fromUtf8(item.written), isNameCharacter))
        words.insert(item.written);
    }
  }
  return {words.begin(), words.end()};
}

std::string Dialect::comment(const std::string& line) const {
  if (comments.empty()) return "";
  const CommentForm form = commentFormOf(comments.front());
  const bool endsInSpace = form.isSpaced || !form.closer.empty();
  return toUtf8(form.opener) + line.substr(2, line.size() - 3) + (endsInSpace ? " " : "") +
         toUtf8(form.closer) + "\n";
}

Choices Dialect::languageOptions() const {
  Choices options = settings;
  for (const SemanticOption& each : dialectSettings()) options.erase(each.key);
  return options;
}

void forEachPiece(
    std::string_view meaning, const std::function<void(std::string_view)>& text,
    const std::function<void(const std::string&, std::string_view, std::string_view)>& hole) {
  std::size_t done = 0;
  for (std::size_t at = 0; at < meaning.size(); at = std::max(at + 1, done)) {
    const std::size_t length = holeLength(meaning.substr(at));
    if (length == 0) continue;
    if (at > done) text(meaning.substr(done, at - done));
    done = at + length;
    hole(std::string(meaning.substr(at + 1, length - 2)), meaning.substr(0, at),
         meaning.substr(done));
  }
  if (done < meaning.size()) text(meaning.substr(done));
}

std::vector<Item> itemsOf(const std::string& pattern, const std::string& table) {
  std::vector<Item> items;
  std::istringstream words(pattern);
  for (std::string word; words >> word;) {
    const std::size_t first = items.size();
    forEachPiece(
        word,
        [&](std::string_view text) {
          const bool isWhole = text.size() == word.size();
          const bool isSign = table == "operators" && word.ends_with('?');
          items.push_back(literalOf(std::string(text), isWhole && !isSign));
        },
        [&](const std::string& name, auto, auto) { items.push_back(holeNamed(name)); });
    for (std::size_t index = first + 1; index < items.size(); ++index) items[index].isJoined = true;
  }
  return items;
}

}  // namespace imp::dialect
