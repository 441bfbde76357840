#include "fuzz/foreign/implementation.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>

#include "frontend/dialect/dialect_file.h"
#include "frontend/dialect/writer.h"
#include "frontend/text/characters.h"
#include "frontend/translation.h"
#include "fuzz/generation/command_kinds.h"
#include "lang/traversal.h"
#include "lang/variables.h"

namespace imp {
namespace {

// The keywords with which a variable's name may start. Unlike `Dialect::keywords`, these are in
// lower case, have only ASCII letters, and come only from patterns that have a meaning.
std::vector<std::string> keywordPrefixesOf(const dialect::Dialect& dialect) {
  std::set<std::string> words;
  for (const dialect::Rule& rule : dialect.rules) {
    for (const dialect::Item& item : rule.items) {
      const auto isLetter = [](unsigned char each) { return std::isalpha(each) != 0; };
      if (item.written.size() > 1 && std::ranges::all_of(item.written, isLetter) &&
          !rule.meaning.empty())
        words.insert(item.spellings[0][0]);
    }
  }
  return {words.begin(), words.end()};
}

std::string declarationsOf(const std::string& form, const Words& names) {
  const std::size_t first = form.find("<x>") + 3;
  const std::size_t second = form.find("<y>", first);
  std::string text;
  for (const std::string& name : names) {
    if (second == std::string::npos) {
      text += (text.empty() ? "" : "\n") + filled(form, "<x>", name);
    } else {
      text +=
          (text.empty() ? form.substr(0, first - 3) : form.substr(first, second - first)) + name;
    }
  }
  return second == std::string::npos ? text : text + form.substr(second + 3);
}

std::string framed(std::string text, const dialect::Testing& testing, const Words& names) {
  text.pop_back();
  if (!testing.separator.empty())
    text = llvm::join(llvm::split(text, ";\n"), " " + testing.separator + "\n");
  std::string frame = testing.frame.empty() ? "<c>" : testing.frame;
  if (frame.find("<d>") == std::string::npos) frame = filled(frame, "<c>", "<d>\n<c>");
  const std::string declarations =
      testing.declaration.empty() ? "" : declarationsOf(testing.declaration, names);
  frame = declarations.empty() ? filled(filled(frame, "<d>\n", ""), "<d>", "")
                               : filled(frame, "<d>", declarations);
  text = filled(frame, "<c>", text);
  if (testing.lines == "many") return text + "\n";
  for (std::size_t at = 0; (at = text.find('\n', at)) != std::string::npos;)
    text.replace(at, text.find_first_not_of(" \n", at) - at, " ");
  return testing.lines == "one" ? text + "\n" : text;
}

}  // namespace

std::string filled(std::string text, const std::string& hole, const std::string& filling) {
  const std::size_t at = text.find(hole);
  return at == std::string::npos ? text : text.replace(at, hole.size(), filling);
}

std::string quotedTrait(const std::string& trait) {
  const bool isDescription =
      trait.find(' ') != std::string::npos && trait.find("…") == std::string::npos;
  return isDescription ? trait : "`" + trait + "`";
}

dialect::Dialect withBracketedConditions(dialect::Dialect dialect) {
  for (dialect::Rule& rule : dialect.rules) {
    if (rule.table != "commands" || rule.pattern.find("(<b>)") != std::string::npos) continue;
    rule.pattern = filled(rule.pattern, "<b>", "(<b>)");
    rule.items = dialect::itemsOf(rule.pattern, rule.table);
  }
  std::set<std::string> seen;
  std::erase_if(dialect.rules, [&](const dialect::Rule& rule) {
    return !seen.insert(rule.table + rule.pattern).second;
  });
  return dialect;
}

Implementation::Implementation(std::shared_ptr<const dialect::Dialect> dialect, Traits avoided)
    : dialect_(std::move(dialect)), avoided_(std::move(avoided)) {
  if (!dialect_) return;
  avoided_.insert(dialect_->testing.without.begin(), dialect_->testing.without.end());
  if (resolve(dialect_->languageOptions()).unset == Unset::Error) avoided_.insert(trait::unset);
  if (dialect_->testing.errors != "status") avoided_.insert(trait::error);
  if (avoided_.contains(trait::bareCondition))
    dialect_ = std::make_shared<dialect::Dialect>(withBracketedConditions(*dialect_));
  book_ = std::make_shared<dialect::Phrasebook>(*dialect_, avoided_);
}

Implementation Implementation::avoiding(const Traits& more) const {
  Traits all = avoided_;
  all.insert(more.begin(), more.end());
  return Implementation(dialect_, all);
}

const dialect::Phrasebook& Implementation::book() const {
  if (book_) return *book_;
  static const dialect::Phrasebook core(dialect::builtIn("core"), {trait::spareBrackets});
  return core;
}

bool Implementation::prints() const {
  return book().has("commands", "print $") || book().has("commands", "put $");
}

// Prepares a program for writing. If unset variables are to be avoided, this adds `x := 0` at the
// start, outside every block, for each variable that may need it.
Program Implementation::completed(const Program& program) const {
  Program whole = program;
  whole.comments.clear();
  whole.pinned = book().dialect().languageOptions();
  if (!dialect_) return whole;
  whole.written.reset();
  whole.outlined.reset();
  whole.declared.clear();
  if (!avoided_.contains(trait::unset)) return whole;
  std::set<Variable> set;
  std::vector<CommandPtr> commands;
  const auto need = [&](Variable x) {
    if (!program.names.isArray(x) && set.insert(x).second)
      commands.push_back(makeCommand(Assign{x, makeInteger(0)}));
  };
  for (const Procedure& procedure : program.procedures) {
    for (const auto& [x, place] : freeUses(procedure).read) need(x);
  }
  for (const CommandPtr& command : commandsOf(program.body)) {
    const FreeUses uses = freeUses(*command);
    for (const auto& [x, place] : uses.read) need(x);
    if (isDefiniteAssignment(*command)) {
      set.insert(uses.set.begin(), uses.set.end());
      continue;
    }
    std::ranges::for_each(uses.set, need);
    // A dialect with no `skip` uses an assignment of this variable in its place.
    if (program.names.size() > 0 && !book().has("commands", "skip")) need(Variable{});
  }
  commands.push_back(program.body);
  whole.body = makeSequence(commands);
  return whole;
}

std::string Implementation::textOf(const Program& program) const {
  const Program whole = completed(program);
  if (!dialect_) return formatInCore(whole);
  const dialect::Written written = dialect::write(whole, book());
  checkReadsBack(*dialect_, written, whole);
  Words names;
  for (const Variable x : stateVariables(whole)) {
    if (!whole.names.isArray(x)) names.push_back(whole.names[x]);
  }
  // The dialect may require a list of declarations that is not empty.
  if (names.empty()) names.push_back(nameFor('a'));
  return framed(written.text, dialect_->testing, names);
}

std::string Implementation::comment(const std::string& line) const {
  return dialect_ && !line.empty() ? dialect_->comment(line) : line;
}

std::optional<Traits> Implementation::writtenTraitsOf(const Program& program,
                                                      std::string* core) const {
  // Reject `%` if the dialect lacks it. Expanding it to `a - a / b * b` would bring in three
  // operators, and hide the cause of a failure.
  bool takesRemainder = false;
  forEachArith(program.body, [&](const Arith& a) {
    takesRemainder =
        takesRemainder || (as<Operation>(a) && as<Operation>(a)->op == Operator::Remainder);
  });
  if (takesRemainder && !book().has("operators", "%")) return std::nullopt;
  book().takeUsed();
  try {
    const dialect::Written written = dialect::write(completed(program), book(), !dialect_);
    if (core && dialect_) *core = written.core;
  } catch (const Failure&) {
    if (dialect_) return std::nullopt;
  }
  Traits traits = book().takeUsed();
  for (const char* everywhere : {"…", "… := …", "print …", trait::bareOperation})
    traits.erase(everywhere);
  if (std::ranges::any_of(traits, [&](const std::string& each) { return avoided_.contains(each); }))
    return std::nullopt;
  if (hasBareCondition(traits)) traits.insert(trait::bareCondition);
  return traits;
}

// Whether the dialect writes the condition of one of these constructs without brackets, although it
// could parse brackets there.
bool Implementation::hasBareCondition(const Traits& constructs) const {
  if (!dialect_ || avoided_.contains(trait::bareCondition) || !book().has("operands", "($)"))
    return false;
  const std::array shapes{"while $ do $", "if $ then $", "if $ then $ else $", "repeat $ until $"};
  return std::ranges::any_of(shapes, [&](const std::string& shape) {
    if (!constructs.contains(dialect::traitOf("commands", shape))) return false;
    const std::vector<dialect::Phrasebook::Part> holes(3, {"?", "?"});
    const std::string text = book().say("commands", shape, holes).text.flattened();
    return text.find("(?)") == std::string::npos && text.find("( ? )") == std::string::npos;
  });
}

bool Implementation::canBranch() const {
  for (const std::string condition : {"a < b", "a = b", "a != b"}) {
    if (writtenTraitsOf(parseOwn("if " + condition + " then a := b")) ||
        writtenTraitsOf(parseOwn("while " + condition + " do a := b")))
      return true;
  }
  return false;
}

std::optional<Traits> Implementation::traitsOf(const Program& program, const Semantics& semantics,
                                               const Words& input) const {
  std::string core;
  std::optional<Traits> traits = writtenTraitsOf(program, &core);
  if (!traits) return std::nullopt;
  const Program meant = dialect_ ? parseOwn(core) : program;
  const auto stopOf = [&](const Semantics& chosen,
                          std::uint64_t bits) -> std::optional<Stop::Cause> {
    const auto stop = stopOfBoundedRun(meant, {chosen, {bits, searchBudget.maxIterations}}, input);
    return stop ? std::optional(stop->cause) : std::nullopt;
  };
  using enum Stop::Cause;
  const std::optional<unsigned> width = dialect_ ? dialect_->testing.integerBits : std::nullopt;
  const std::optional<Stop::Cause> stop =
      stopOf(semantics, width ? *width - 1 : searchBudget.maxBits);
  if (dialect_ && (stop == NumberLimit || stop == InputEnded || stop == InputMalformed))
    return std::nullopt;
  Semantics strict = semantics;
  strict.unset = Unset::Error;
  Semantics natural = semantics;
  natural.subtraction = Subtraction::Error;
  const auto isNegative = [](const std::string& word) { return word.starts_with('-'); };
  const auto isLong = [&](Variable x) {
    return program.names[x].size() > 3 && program.names[x].ends_with("q");
  };
  Traits seen;
  if (stop) seen.insert(trait::error);
  if (stopOf(semantics, 31) == NumberLimit) seen.insert(trait::large);
  if (stopOf(strict, searchBudget.maxBits) == Unset) seen.insert(trait::unset);
  if (traits->contains("-…") || std::ranges::any_of(input, isNegative) ||
      stopOf(natural, searchBudget.maxBits) == NegativeDifference)
    seen.insert(trait::negative);
  if (std::ranges::any_of(stateVariables(program), isLong)) seen.insert(trait::keywordName);
  if (std::ranges::any_of(seen, [&](const std::string& each) { return avoided_.contains(each); }))
    return std::nullopt;
  traits->merge(seen);
  return traits;
}

GeneratorOptions Implementation::narrowed(GeneratorOptions options) const {
  const auto leaveOut = [&](const char* feature, bool isLacking) {
    if (isLacking) options.without.insert(feature);
  };
  options.without.insert("endless");
  leaveOut("state", prints() && (!dialect_ || dialect_->testing.state.empty()));
  leaveOut("traps", avoided_.contains(trait::error));
  leaveOut("unset", avoided_.contains(trait::unset) && !dialect_);
  if (avoided_.contains(trait::large))
    options.integerBits = std::min(options.integerBits.value_or(32), 32U);
  if (avoided_.contains(trait::negative)) {
    options.choices["subtraction"] = "error";
    options.without.insert({"negation", "traps", "input"});
  }
  if (dialect_) {
    options.choices["unset"] = "zero";
    if (const auto bits = dialect_->testing.integerBits)
      options.integerBits = std::min(options.integerBits.value_or(*bits), *bits);
    const auto canExpress = [&](const char* text) {
      return writtenTraitsOf(parseOwn(text)).has_value();
    };
    leaveOut("assert", !canExpress("assert a < b"));
    leaveOut("division", !canExpress("a := a / b"));
    leaveOut("remainder", !canExpress("a := a % b"));
    leaveOut("input", !canExpress("input a"));
    leaveOut("negation", !canExpress("a := -b") || options.choices["subtraction"] != "integer");
    leaveOut("newvar", !canExpress("newvar a := 1 in b := a"));
    leaveOut("loops", !canExpress("while a < b do a := b"));
    leaveOut("repeat", !book().has("commands", "repeat $ until $"));
  }
  if (dialect_ || !avoided_.empty())
    options.accepts = [this](const Program& command) {
      return writtenTraitsOf(command).has_value();
    };
  return options;
}

std::string Implementation::nameFor(char letter) const {
  const std::string kind = dialect_ ? dialect_->testing.names : "lower";
  if (kind == "numbered") return "x" + std::to_string(letter - 'a');
  return {kind == "upper" ? static_cast<char>(std::toupper(letter)) : letter};
}

// With `likeKeywords`, each new name ends in `q`, so that it cannot be a keyword itself.
std::string Implementation::renamed(const std::string& source, bool likeKeywords) const {
  const Source text("", fromUtf8(source));
  const std::vector<std::string> keywords = keywordPrefixesOf(book().dialect());
  std::string result;
  std::uint32_t done = 0;
  const Scanned scanned = scan(text, {{"//"}});
  for (const Lexeme& lexeme : scanned.lexemes) {
    const std::string word = toUtf8(text[lexeme.span]);
    // If variables are in upper case, `a` becomes `A`, which would clash with the generator's
    // arrays `A` to `D`. The arrays are therefore renamed too.
    const bool isArray =
        nameFor('a') == "A" && word.size() == 1 && word[0] >= 'A' && word[0] <= 'D';
    if (!isArray && (word.size() != 1 || word[0] < 'a' || word[0] > 'z')) continue;
    result += toUtf8(text[{done, lexeme.span.begin}]);
    done = lexeme.span.end;
    if (isArray) {
      result += std::array{"X", "Y", "CC", "DD"}[word[0] - 'A'];
      continue;
    }
    result += likeKeywords && !keywords.empty()
                  ? keywords[(source.size() + word[0]) % keywords.size()] + word + "q"
                  : nameFor(word[0]);
  }
  return result + toUtf8(text.text().substr(done));
}

}  // namespace imp
