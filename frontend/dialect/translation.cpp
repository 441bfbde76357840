#include "frontend/dialect/translation.h"

#include <algorithm>
#include <ranges>
#include <sstream>

#include "frontend/dialect/assertions.h"
#include "frontend/dialect/dialect_file.h"
#include "frontend/dialect/framing.h"
#include "frontend/text/characters.h"
#include "lang/suggestion.h"

namespace imp::dialect {
namespace {

constexpr std::size_t largestGrowth = 64;
constexpr std::size_t largestSpelled = 1 << 16;

struct Overgrown {};

std::string_view lastWordOf(std::string_view text) {
  text = text.substr(0, text.find_last_not_of(' ') + 1);
  return text.substr(text.rfind(' ') + 1);
}

std::string_view firstWordOf(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return text.substr(0, text.find(' '));
}

bool isOneOf(std::string_view word, std::initializer_list<std::string_view> all) {
  return std::ranges::find(all, word) != all.end();
}

bool isOperatorWord(std::string_view word) {
  return isOneOf(word, {"+", "-", "*", "/", "%", "^", "=", "!=", "<", "<=", ">", ">=", "not", "and",
                        "or", "?"});
}

class Translator {
 public:
  Translator(const Source& source, const std::vector<Lexeme>& lexemes, const Dialect& dialect)
      : source_(source),
        lexemes_(lexemes),
        dialect_(dialect),
        spells_(source.text().size() < largestSpelled) {}

  Translation run(const Match& program) {
    // Procedures stand at top level, so a program that is one block with some in it is opened.
    const Match* whole = &program;
    if (program.children.size() == 1 && program.children[0]->rule->isBlock()) {
      const Match* inside = &childNamed(*program.children[0], "c");
      if (std::ranges::any_of(inside->children,
                              [](auto* each) { return each->rule->definesProcedure(); })) {
        note(*program.children[0]);
        whole = inside;
      }
    }
    phrase(*whole);
    if (spells_) result_.framing = framingOf(program, lexemes_, source_);
    std::string main;
    for (const std::string& name : result_.procedures) {
      if (lowerCase(name) == "main") main = name;
    }
    if (dialect_.setting("start") == "main" && !main.empty() && !callsMain_) {
      result_.settings["start"] = "main";
      put("; " + main + "()");
    }
    for (const std::string& helper : helpers_) put("; " + helper);
    return std::move(result_);
  }

  Translation runAsClause() {
    // The brace of an assertion would make it one.
    cursor_ = source_.at(0) == U'{' ? 1 : 0;
    clause({0, static_cast<std::uint32_t>(source_.text().size())});
    return std::move(result_);
  }

 private:
  void put(std::string_view text) {
    result_.text += fromUtf8(text);
    result_.origins.resize(result_.text.size(), cursor_);
    spend();
  }

  void spend() {
    if (++work_ + result_.text.size() > largestGrowth * (source_.text().size() + 1000))
      throw Overgrown{};
  }

  void copy(Span span) {
    for (std::uint32_t offset = span.begin; offset < span.end; ++offset) {
      result_.text += source_.at(offset);
      result_.origins.push_back(cursor_ = offset);
    }
    spend();
  }

  Span startOf(const Match& match) const { return lexemes_[match.begin].span; }
  std::string nameOf(const Match& match) const { return canonicalName(source_[startOf(match)]); }

  static const Match& childNamed(const Match& match, const std::string& name) {
    std::size_t index = 0;
    for (const Item& item : match.rule->items) {
      if (item.hole == name) break;
      if (item.isHole()) ++index;
    }
    return *match.children.at(index);
  }

  void doubt(Span span, const std::string& message, const std::string& line) {
    if (!doubted_.insert(message).second) return;
    result_.doubts.push_back(
        {Code::Guess, span, message, "to settle it, put this in `imp.toml`: " + line});
  }

  void phrase(const Match& match) {
    spend();
    switch (match.takes) {
      case Takes::Name:
        callsMain_ = callsMain_ || (lexemes_[match.begin].folded == "main" && !inHeading_);
        return copy(startOf(match));
      case Takes::Numeral: return copy(startOf(match));
      case Takes::Text: return text({startOf(match).begin + 1, startOf(match).end - 1});
      case Takes::Expression: return expression(match);
      case Takes::Commands: return sequence(match);
      case Takes::Part: return apply(match);
      case Takes::Assertion: return assertion(startOf(match));
      case Takes::Line:
      case Takes::Anything:
        if (match.end > match.begin) copy({startOf(match).begin, lexemes_[match.end - 1].span.end});
    }
  }

  // An assertion may say more than the dialect's conditions can, so it is read in the plain
  // spellings.
  void assertion(Span whole) {
    result_.hasAssertions = true;
    cursor_ = whole.begin;
    clause(predicateIn(whole, source_));
  }

  void clause(Span inside) {
    put("requires ");
    for (std::uint32_t offset = inside.begin; offset < inside.end;) {
      const std::uint32_t arrow = foreignArrowAt(offset, source_);
      (arrow > 0 ? put("==>") : copy({offset, offset + 1}));
      offset += std::max(arrow, 1U);
    }
  }

  void text(Span inside) {
    put("\"");
    for (std::uint32_t offset = inside.begin; offset < inside.end; ++offset) {
      const bool isEscape = source_.at(offset) == U'\\';
      if (source_.at(offset) == U'"' || (isEscape && source_.at(offset + 1) != U'\'')) put("\\");
      if (isEscape) ++offset;
      copy({offset, offset + 1});
    }
    put("\"");
  }

  void sequence(const Match& match) {
    for (const Match* each : match.children) {
      noteBounds(*each);
      phrase(*each);
      if (each != match.children.back()) put("; ");
    }
  }

  void noteBounds(const Match& command) {
    if (command.end == command.begin) return;
    result_.bounds.push_back({source_.positionOf(startOf(command).begin), true});
    result_.bounds.push_back({source_.positionOf(lexemes_[command.end - 1].span.end), false});
  }

  void noteReach(const Match& body, const Match& owner) {
    if (body.reach == Match::Reach::ByIndentation) {
      result_.settings["body"] = "indented";
      auto commands = body.children | std::views::filter([](const Match* each) {
                        return each->takes != Takes::Assertion;
                      });
      doubt(startOf(**std::next(commands.begin())),
            "this command is taken to be in the body above, as it is indented like it",
            R"(body = "indented", or "one" if a body is one command)");
    } else if (body.reach == Match::Reach::Unclear && owner.rule->meaning != "if <b> then <c>") {
      doubt(startOf(body),
            "only this command is taken as the body; in some courses those after it are in it too",
            R"(body = "one", or "rest")");
    }
  }

  // The parser groups `and` first. Any other grouping is spelt out in brackets.
  void expression(const Match& match) {
    const auto is = [](const Match* each, std::string_view word) {
      return each->rule->table == "operators" && each->rule->meaning == word;
    };
    const auto count = [&](std::string_view word) {
      return std::ranges::count_if(match.children, [&](auto* each) { return is(each, word); });
    };
    const bool isMixed = count("and") > 0 && count("or") > 0;
    if (isMixed) {
      doubt(startOf(match), "`and` is taken to bind tighter than `or`; courses differ",
            R"(precedence = "and-first", "level" or "or-first")");
    }
    const std::string grouping = isMixed ? dialect_.setting("precedence") : "and-first";
    const bool isLevel = grouping == "level";
    const bool isOrFirst = grouping == "or-first";
    if (isLevel) put(std::string(count("and") + count("or"), '('));
    if (isOrFirst) put("(");
    for (const Match* each : match.children) {
      if (is(each, "and") ? isLevel || isOrFirst : is(each, "or") && isLevel) put(")");
      if (each != match.children.front()) put(" ");
      const bool isCompound = each->rule->table == "operands" && hasLooseSpace(each->rule->meaning);
      if (isCompound) put("(");
      phrase(*each);
      if (isCompound) put(")");
      if (isOrFirst && is(each, "and")) put(" (");
    }
    if (isOrFirst) put(")");
  }

  static bool hasLooseSpace(const std::string& meaning) {
    int depth = 0;
    return std::ranges::any_of(meaning, [&](char each) {
      depth += (each == '(' || each == '[' ? 1 : 0) - (each == ')' || each == ']' ? 1 : 0);
      return each == ' ' && depth == 0;
    });
  }

  // Text that is passed over is still the user's.
  void keepAsComment(const Match& match) {
    if (match.end == match.begin) return;
    const Span span{startOf(match).begin, lexemes_[match.end - 1].span.end};
    std::istringstream lines(toUtf8(source_[span]));
    for (std::string line; std::getline(lines, line);) {
      std::ranges::replace(line, '\0', ' ');
      result_.comments.push_back({source_.positionOf(span.begin), "// " + line});
    }
  }

  void note(const Match& match) {
    const Rule& rule = *match.rule;
    result_.rules.try_emplace(&rule, startOf(match));
    if (spells_) result_.spelled.emplace(&rule, patternAsSpelled(match, lexemes_, source_));
    result_.corrects = result_.corrects || rule.corrects;
    if (!rule.needs.empty()) helpers_.insert(rule.needs);
    if (!rule.doubt.empty()) doubt(startOf(match), rule.doubt, lineOf(rule, true));
    for (const Item& item : rule.items) {
      if (!item.isHole() || rule.meaning.find("<" + item.hole + ">") != std::string::npos) continue;
      const Match& child = childNamed(match, item.hole);
      if (child.rule) note(child);
      if (item.takes == Takes::Anything || item.takes == Takes::Line ||
          item.takes == Takes::Commands)
        keepAsComment(match);
    }
  }

  void apply(const Match& match) {
    note(match);
    cursor_ = startOf(match).begin;
    const Rule& rule = *match.rule;
    if (rule.meaning.starts_with("printf <s>")) return formatted(match);
    if (rule.definesProcedure() && !inProcedure_) return procedure(match);
    fill(match, !inProcedure_ && !rule.outside.empty() ? rule.outside : rule.meaning);
  }

  void fill(const Match& match, std::string_view meaning) {
    forEachPiece(
        meaning, [&](std::string_view piece) { put(piece); },
        [&](const std::string& name, std::string_view before, std::string_view after) {
          const Match& child = childNamed(match, name);
          const bool isBody = child.takes == Takes::Commands &&
                              isOneOf(lastWordOf(before), {"do", "then", "else", "in", "catch"});
          const bool isOperand =
              child.takes == Takes::Expression && child.children.size() > 1 &&
              (isOperatorWord(lastWordOf(before)) || isOperatorWord(firstWordOf(after)));
          if (child.takes == Takes::Commands) noteReach(child, match);
          if (isBody || isOperand) put(isBody ? "{ " : "(");
          phrase(child);
          if (child.end > child.begin) cursor_ = lexemes_[child.end - 1].span.end - 1;
          if (isBody || isOperand) put(isBody ? " }" : ")");
        });
  }

  static void collectExpressions(const Match& match, std::vector<const Match*>& all) {
    if (match.takes == Takes::Expression) return all.push_back(&match);
    for (const Match* child : match.children) collectExpressions(*child, all);
  }

  void noteParts(const Match& match) {
    for (const Match* child : match.children) {
      if (child->takes != Takes::Part) continue;
      note(*child);
      noteParts(*child);
    }
  }

  // Each %d takes the next expression. Any other directive, or an expression too many, is left
  // for the parser to refuse.
  void formatted(const Match& match) {
    noteParts(match);
    std::vector<const Match*> values;
    collectExpressions(match, values);
    const Span whole = startOf(childNamed(match, "s"));
    auto value = values.begin();
    std::uint32_t done = whole.begin + 1;
    put("put ");
    for (std::uint32_t offset = done; offset + 1 < whole.end; ++offset) {
      if (source_.at(offset) != U'%') continue;
      const bool isPercent = source_.at(++offset) == U'%';
      text({done, isPercent ? offset : offset - 1});
      put(", ");
      done = std::min(offset + 1, whole.end - 1);
      if (isPercent) continue;
      if (source_.at(offset) == U'd' && value != values.end()) phrase(**value++);
      put(", ");
    }
    text({done, whole.end - 1});
    if (value != values.end()) put(", ");
  }

  void procedure(const Match& match) {
    const std::string& meaning = match.rule->meaning;
    const std::size_t brace = std::min(meaning.find('{'), meaning.size() - 1) + 1;
    inProcedure_ = inHeading_ = true;
    const std::size_t start = result_.text.size();
    fill(match, std::string_view(meaning).substr(0, brace));
    const std::string defined = toUtf8(result_.text.substr(start + 5));
    result_.procedures.insert(defined.substr(0, defined.find_first_of("( ")));
    inHeading_ = false;
    fill(match, std::string_view(meaning).substr(brace));
    inProcedure_ = false;
  }

  const Source& source_;
  const std::vector<Lexeme>& lexemes_;
  const Dialect& dialect_;
  bool spells_;
  Translation result_;
  std::uint32_t cursor_ = 0;  // Where text that the source lacks is said to be.
  std::size_t work_ = 0;
  std::set<std::string> helpers_, doubted_;
  bool inProcedure_ = false, inHeading_ = false, callsMain_ = false;
};

}  // namespace

Translation asClause(const Source& source) {
  return Translator(source, {}, Dialect{}).runAsClause();
}

std::optional<Translation> translate(const Source& source, const std::vector<Lexeme>& lexemes,
                                     const Match& program, const Dialect& dialect) {
  try {
    return Translator(source, lexemes, dialect).run(program);
  } catch (const Overgrown&) {
    return std::nullopt;
  }
}

}  // namespace imp::dialect
