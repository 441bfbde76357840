#include "frontend/dialect/dialect.h"

#include <algorithm>
#include <set>
#include <sstream>

#include "frontend/dialect/lexemes.h"
#include "frontend/text/characters.h"
#include "lang/domain.h"

namespace imp::dialect {
namespace {

// The length of the `<name>` that starts the text, or 0.
std::size_t holeLength(std::string_view text) {
  if (text.size() < 3 || text[0] != '<' || text[1] < 'a' || text[1] > 'z') return 0;
  const std::size_t end = text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789", 1);
  return end != std::string_view::npos && text[end] == '>' ? end + 1 : 0;
}

Item holeNamed(const std::string& name) {
  using enum Takes;
  static const std::map<std::string, Takes> builtIn{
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
    std::vector<std::string> spelling;
    for (const Lexeme& lexeme : scan(Source("", fromUtf8(choice)), {}).lexemes) {
      if (lexeme.kind != Lexeme::Kind::End) spelling.push_back(lexeme.folded);
    }
    if (!spelling.empty()) item.spellings.push_back(std::move(spelling));
  }
  return item;
}

}  // namespace

std::span<const SemanticOption> dialectSettings() {
  static const std::vector<SemanticOption> settings{
      {"body", {"one", "indented", "rest", "rest-always"}, "How far an unclosed body reaches"},
      {"precedence", {"and-first", "level", "or-first"}, "How `and` and `or` group"},
      {"semicolons",
       {"between", "between-simple", "after-simple", "after-all", "none"},
       "Where a written program has them"},
      {"procedure-names", {"global", "local", "copy"}, "What a procedure's other names are"},
      {"start", {"top", "main"}, "Where a run starts"},
      {"rules",
       {"imp", "winskel", "famaf", "unr", "nielson", "ufpel"},
       "Whose rules and notation to show"},
      statesOption()};
  return settings;
}

std::string Dialect::setting(const std::string& key) const {
  if (const auto found = settings.find(key); found != settings.end()) return found->second;
  return std::ranges::find(dialectSettings(), key, &SemanticOption::key)->values.front();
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
  const std::string& form = comments.front();
  const std::size_t space = std::min(form.find(' '), form.size());
  return form.substr(0, space) + line.substr(2, line.size() - 3) + form.substr(space) + "\n";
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
