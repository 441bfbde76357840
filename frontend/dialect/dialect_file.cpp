#include "frontend/dialect/dialect_file.h"

#include <algorithm>
#include <filesystem>
#include <mutex>
#include <ranges>
#include <set>

#include "frontend/dialect/meaning.h"
#include "frontend/dialect/testing_table.h"
#include "frontend/dialect/toml.h"
#include "frontend/text/characters.h"
#include "lang/outcome.h"
#include "lang/suggestion.h"

namespace imp::dialect {
namespace {

constexpr std::int64_t fileFormat = 1;
constexpr unsigned longestChain = 16;
constexpr std::size_t largestFile = std::size_t{1} << 16;

const std::vector<std::string>& mainTables() {
  static const std::vector<std::string> names{"commands", "operands", "operators", "prefixes"};
  return names;
}

std::string tomlList(const std::string& key, const std::vector<std::string>& texts) {
  std::string list;
  for (const std::string& text : texts) list += (list.empty() ? "" : ", ") + tomlString(text);
  return key + " = [" + list + "]\n";
}

const std::map<std::string, std::string Rule::*>& ruleTexts() {
  static const std::map<std::string, std::string Rule::*> texts{
      {"means", &Rule::meaning}, {"outside", &Rule::outside},        {"needs", &Rule::needs},
      {"each", &Rule::each},     {"doubt", &Rule::ambiguityWarning}, {"when", &Rule::when},
      {"unless", &Rule::unless}};
  return texts;
}

// Whether the pattern `wide` accepts every spelling of `narrow`. For example, `a|b|c <e>` covers
// `a|b <e>`.
bool covers(const std::vector<Item>& wide, const std::vector<Item>& narrow) {
  const auto matters = [](const Item& item) { return !item.isOptional; };
  const auto isCovered = [](const Item& inWide, const Item& inNarrow) {
    return inWide.hole == inNarrow.hole &&
           std::ranges::all_of(inNarrow.spellings, [&](const auto& each) {
             return std::ranges::count(inWide.spellings, each) > 0;
           });
  };
  return std::ranges::equal(wide, narrow, isCovered) ||
         std::ranges::equal(wide | std::views::filter(matters), narrow, isCovered);
}

// Parses a signature. Returns nothing unless the node is a list of marks and lists of marks.
std::optional<Signature> signatureOf(const toml::node& node) {
  if (!node.is_array()) return std::nullopt;
  Signature signature;
  for (const toml::node& alternative : *node.as_array()) {
    std::vector<std::string>& marks = signature.emplace_back();
    if (alternative.is_string()) {
      marks.push_back(alternative.as_string()->get());
    } else if (alternative.is_array() && alternative.is_homogeneous(toml::node_type::string)) {
      for (const toml::node& each : *alternative.as_array())
        marks.push_back(each.as_string()->get());
    } else {
      return std::nullopt;
    }
  }
  return signature;
}

class Loader {
 public:
  Loader(std::string path, const FileReader& read, unsigned chain)
      : path_(std::move(path)), read_(read), chain_(chain) {}

  Dialect run(std::string_view bytes) {
    if (bytes.size() > largestFile) refuse(1, "a dialect file may have at most 64 KiB");
    const toml::table file = parseToml(path_, bytes);
    const toml::node* format = file.get("format");
    if (!format) refuse(1, "a dialect file starts with `format = 1`");
    if (format->value_exact<std::int64_t>() != fileFormat)
      refuse(*format, "this version of imp reads only `format = 1`");
    if (const toml::node* parent = file.get("extends")) extend(*parent);
    dialect_.name = path_;
    for (const Rule& rule : dialect_.rules)
      generation_ = std::max(generation_, rule.generation + 1);
    for (const auto& [key, value] : file) entry(std::string(key.str()), value);
    for (const auto& [table, line] : tablesUsed_) {
      if (std::ranges::count(dialect_.rules, table, &Rule::table) == 0)
        refuse(line, "`<" + table + ">` is no hole, and there is no table of that name in `parts`");
    }
    return std::move(dialect_);
  }

 private:
  [[noreturn]] void refuse(std::size_t line, const std::string& message) const {
    throw Failure(ExitStatus::Usage, path_ + ":" + std::to_string(line) + ": " + message);
  }
  [[noreturn]] void refuse(const toml::node& node, const std::string& message) const {
    refuse(node.source().begin.line, message);
  }

  std::string stringOf(const toml::node& node, const std::string& key) const {
    if (!node.is_string()) refuse(node, "`" + key + "` takes a text in quotes");
    return node.as_string()->get();
  }

  const toml::table& tableOf(const toml::node& node, const std::string& key) const {
    if (!node.is_table()) refuse(node, "`" + key + "` is a table: write `[" + key + "]`");
    return *node.as_table();
  }

  std::vector<std::string> listOf(const toml::node& node, const std::string& key) const {
    if (!node.is_array()) refuse(node, "`" + key + "` takes a list of texts");
    std::vector<std::string> texts;
    for (const toml::node& each : *node.as_array()) texts.push_back(stringOf(each, key));
    return texts;
  }

  void extend(const toml::node& parent);

  void entry(const std::string& key, const toml::node& value) {
    if (key == "format" || key == "extends") return;
    if (key == "comments" || key == "possible-comments") return comments(key, value);
    if (key == "contextual-keywords") {
      dialect_.contextualKeywords = listOf(value, key);
      return;
    }
    if (key == "signature") {
      if (!signatureOf(value))
        refuse(value, "`signature` takes a list of texts and of lists of texts");
      return;
    }
    if (std::ranges::count(mainTables(), key) > 0) return rules(key, tableOf(value, key));
    if (key == "testing") {
      for (const auto& [name, each] : tableOf(value, key)) testing(std::string(name.str()), each);
      return;
    }
    if (key == "parts") {
      for (const auto& [name, table] : tableOf(value, key))
        rules(std::string(name.str()), tableOf(table, "parts." + std::string(name.str())));
      return;
    }
    std::vector<std::string> keys = mainTables();
    keys.insert(keys.end(), {"extends", "comments", "parts", "testing"});
    for (const auto options : {dialectSettings(), semanticOptions()}) {
      for (const SemanticOption& option : options) {
        keys.push_back(option.key);
        if (option.key != key) continue;
        const std::string chosen = dialect_.settings[key] = stringOf(value, key);
        if (std::ranges::count(option.values, chosen) > 0) return;
        refuse(value, "unknown value `" + chosen + "`; " + adviceFor(chosen, option.values));
      }
    }
    refuse(value, "unknown key `" + key + "`; " + adviceFor(key, keys));
  }

  void testing(const std::string& key, const toml::node& value) {
    Testing& table = dialect_.testing;
    if (key == "integer-bits") {
      const std::int64_t bits = value.value_exact<std::int64_t>().value_or(0);
      if (bits < 8 || bits > 1'000'000)
        refuse(value, "`integer-bits` takes a number from 8 to 1000000");
      table.integerBits = bits;
      return;
    }
    if (key == "without") {
      const std::vector<std::string> traits = listOf(value, key);
      table.without = {traits.begin(), traits.end()};
      return;
    }
    std::vector<std::string> keys{"integer-bits", "without"};
    for (const auto& [name, field, choices, holes] : testingKeys()) {
      keys.push_back(name);
      if (name != key) continue;
      const std::string& text = table.*field = stringOf(value, key);
      if (!choices.empty() && std::ranges::count(choices, text) == 0)
        refuse(value, "unknown value `" + text + "`; " + adviceFor(text, choices));
      std::size_t place = 0;
      for (const std::string& hole : holes) {
        place = text.find(hole, place);
        if (!text.empty() && place == std::string::npos)
          refuse(value,
                 std::string("`").append(key).append("` needs the hole `").append(hole) + "`");
      }
      return;
    }
    refuse(value, "unknown key `" + key + "`; " + adviceFor(key, keys));
  }

  void comments(const std::string& key, const toml::node& value) {
    if (!value.is_array()) refuse(value, "`" + key + R"(` takes a list, such as ["#", "{ }"])");
    std::vector<std::string>& forms =
        key == "comments" ? dialect_.comments : dialect_.possibleComments;
    forms.clear();
    for (const toml::node& each : *value.as_array()) {
      const std::string& form = forms.emplace_back(stringOf(each, key));
      if (form.empty() || form[0] == ' ' || std::ranges::count(form, ' ') > 1 ||
          form.find('\n') != std::string::npos)
        refuse(each, "a comment is its opener, and then a space and its closer if it has one");
    }
  }

  void rules(const std::string& table, const toml::table& entries) {
    std::vector<std::pair<std::string, const toml::node*>> inOrder;
    for (const auto& [pattern, value] : entries) inOrder.emplace_back(pattern.str(), &value);
    std::ranges::sort(inOrder, std::less(),
                      [](const auto& each) { return each.second->source().begin; });
    for (const auto& [pattern, value] : inOrder) {
      // A user's removal of one pattern also removes the built-in patterns that it covers.
      const bool isRemoval = value->value_exact<bool>() == false;
      const std::vector<Item> items = isRemoval ? itemsOf(pattern, table) : std::vector<Item>{};
      const std::size_t removed = std::erase_if(dialect_.rules, [&](const Rule& rule) {
        return rule.table == table &&
               (rule.pattern == pattern ||
                (isRemoval && rule.isOfInference && !isBuiltIn_ && covers(items, rule.items)));
      });
      if (!isRemoval) {
        dialect_.rules.push_back(ruleOf(table, pattern, *value));
      } else if (removed == 0) {
        refuse(*value, "there is no pattern `" + pattern + "` to take away");
      }
    }
  }

  Rule ruleOf(const std::string& table, const std::string& pattern, const toml::node& value) {
    Rule rule{table,
              pattern,
              pattern,
              itemsOf(pattern, table),
              {},
              generation_,
              path_ + ":" + std::to_string(value.source().begin.line)};
    if (value.is_table()) {
      for (const auto& [key, each] : *value.as_table()) detail(rule, std::string(key.str()), each);
    } else if (!value.is_boolean()) {
      if (!value.is_string())
        refuse(value, "a pattern takes its meaning in quotes, or `true` or `false`");
      rule.meaning = value.as_string()->get();
    }
    if (value.is_string()) checkIsNoSetting(rule, value);
    rule.isOfInference = (path_ == "plain" || path_ == "common") && rule.pattern != rule.meaning;
    std::set<std::string> holes;
    for (const Item& item : rule.items) {
      if (item.isHole() && !holes.insert(item.hole).second)
        refuse(value, "`<" + item.hole + ">` stands twice; number them, as in `<c1>` and `<c2>`");
      if (!item.table.empty()) tablesUsed_.try_emplace(item.table, value.source().begin.line);
    }
    if (const auto mistake = parseMeanings(rule, isBuiltIn_ ? Spelling::Core : Spelling::Plain))
      refuse(value, *mistake);
    if (rule.meaning.starts_with("printf <s>") && !holes.contains("s"))
      refuse(value, "the pattern has no hole `<s>`");
    return rule;
  }

  // Catches a setting that was written below a table's heading. In TOML, every line below
  // `[commands]` belongs to that table, so the setting would become a pattern.
  void checkIsNoSetting(const Rule& rule, const toml::node& value) {
    const auto isThis = [&](const SemanticOption& each) {
      return each.key == rule.pattern && std::ranges::count(each.values, rule.meaning) > 0;
    };
    const std::string message =
        "`" + rule.pattern + "` is a setting, so it must stand above every table";
    if (std::ranges::any_of(semanticOptions(), isThis)) refuse(value, message);
    if (std::ranges::any_of(dialectSettings(), isThis) || rule.pattern == "extends")
      dialect_.warnings.push_back(rule.place + ": " + message + "; here it is a pattern of `" +
                                  rule.table + "`");
  }

  void detail(Rule& rule, const std::string& key, const toml::node& value) const {
    static const std::map<std::string, bool Rule::*> flags{{"corrects", &Rule::corrects},
                                                           {"settles", &Rule::settles},
                                                           {"stays-on-line", &Rule::staysOnLine}};
    if (const auto found = ruleTexts().find(key); found != ruleTexts().end()) {
      rule.*found->second = stringOf(value, key);
    } else if (flags.contains(key) && value.is_boolean()) {
      rule.*flags.at(key) = value.value_or(false);
    } else {
      refuse(value, "unknown key `" + key + "`; " +
                        adviceFor(key, {"means", "outside", "needs", "each", "when", "unless",
                                        "stays-on-line"}));
    }
  }

  std::string path_;
  const FileReader& read_;
  bool isBuiltIn_ = !read_;
  unsigned chain_, generation_ = 0;
  Dialect dialect_;
  std::map<std::string, std::size_t> tablesUsed_;
};

Dialect loadInChain(const std::string& nameOrPath, const std::string& folder,
                    const FileReader& read, unsigned chain) {
  if (builtInFiles().contains(nameOrPath)) return builtIn(nameOrPath);
  if (nameOrPath.find_first_of("./") == std::string::npos) {
    std::vector<std::string> names;
    for (const auto& [name, text] : builtInFiles()) names.push_back(name);
    throw Failure(ExitStatus::Usage,
                  "unknown dialect `" + nameOrPath + "`; " + adviceFor(nameOrPath, names));
  }
  const std::string path = std::filesystem::path(folder) / nameOrPath;
  return Loader(path, read, chain).run(read(path));
}

void Loader::extend(const toml::node& parent) {
  if (chain_ == longestChain) refuse(parent, "these dialect files extend each other in a circle");
  const std::string name = stringOf(parent, "extends");
  try {
    dialect_ = loadInChain(name, std::filesystem::path(path_).parent_path(), read_, chain_ + 1);
  } catch (const Failure& failure) {
    if (chain_ > 0) throw;
    refuse(parent, failure.what());
  }
}

}  // namespace

const Dialect& builtIn(const std::string& name) {
  static std::recursive_mutex mutex;
  static std::map<std::string, Dialect> loaded;
  const std::scoped_lock lock(mutex);
  if (const auto found = loaded.find(name); found != loaded.end()) return found->second;
  const FileReader none;
  return loaded.emplace(name, Loader(name, none, 0).run(builtInFiles().at(name))).first->second;
}

const std::map<std::string, Signature>& builtInSignatures() {
  static const std::map<std::string, Signature> all = [] {
    std::map<std::string, Signature> signatures;
    for (const auto& [name, text] : builtInFiles()) {
      const std::size_t first = text.find("\nsignature = ");
      if (first == std::string_view::npos) continue;
      const toml::table line = toml::parse(text.substr(first, text.find("]\n", first) + 1 - first));
      signatures.emplace(name, signatureOf(*line.get("signature")).value());
    }
    return signatures;
  }();
  return all;
}

Dialect load(const std::string& nameOrPath, const std::string& folder, const FileReader& read) {
  return loadInChain(nameOrPath, folder, read, 0);
}

std::string lineOf(const Rule& rule, bool withTable) {
  std::string value = rule.meaning == rule.pattern ? "true" : tomlString(rule.meaning);
  std::string details = rule.staysOnLine ? ", stays-on-line = true" : "";
  for (const auto& [key, text] : ruleTexts()) {
    if (key != "means" && key != "doubt" && !(rule.*text).empty())
      details += ", " + key + " = " + tomlString(rule.*text);
  }
  if (!details.empty()) value = "{ means = " + tomlString(rule.meaning) + details + " }";
  const bool isMain = std::ranges::count(mainTables(), rule.table) > 0;
  return (withTable ? (isMain ? "" : "parts.") + rule.table + "." : "") + tomlString(rule.pattern) +
         " = " + value;
}

std::string toToml(const Dialect& dialect, const std::string& parent) {
  std::string text = "format = 1\n" +
                     (parent.empty() ? "" : "extends = " + tomlString(parent) + "\n") +
                     tomlList("comments", dialect.comments);
  if (!dialect.possibleComments.empty())
    text += tomlList("possible-comments", dialect.possibleComments);
  if (!dialect.contextualKeywords.empty())
    text += tomlList("contextual-keywords", dialect.contextualKeywords);
  for (const auto& [key, value] : dialect.settings) text += key + " = " + tomlString(value) + "\n";
  std::map<std::string, std::string> tables;
  for (const Rule& rule : dialect.rules) {
    const bool isMain = std::ranges::count(mainTables(), rule.table) > 0;
    tables[(isMain ? "" : "parts.") + rule.table] += lineOf(rule) + "\n";
  }
  for (const TestingKey& key : testingKeys()) {
    if (dialect.testing.*key.field != Testing{}.*key.field)
      tables["testing"] += key.name + " = " + tomlString(dialect.testing.*key.field) + "\n";
  }
  if (const auto bits = dialect.testing.integerBits)
    tables["testing"] += "integer-bits = " + std::to_string(*bits) + "\n";
  std::string without;
  for (const std::string& trait : dialect.testing.without)
    without += "  " + tomlString(trait) + ",\n";
  if (!without.empty()) tables["testing"] += "without = [\n" + without + "]\n";
  for (const auto& [table, lines] : tables)
    text.append("\n[").append(table).append("]\n").append(lines);
  return text;
}

}  // namespace imp::dialect
