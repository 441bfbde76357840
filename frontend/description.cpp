#include "frontend/description.h"

#include "frontend/dialect/dialect_file.h"
#include "frontend/inference.h"
#include "frontend/text/characters.h"

namespace imp {
namespace {

using dialect::Dialect;
using dialect::Item;
using dialect::Match;
using dialect::Rule;

// Returns the pattern of the match's rule, with each choice such as `od|done` replaced by the
// spelling that the source used.
std::string patternAsSpelled(const Match& match, const Lexemes& lexemes) {
  std::string pattern;
  std::uint32_t next = match.begin;
  auto child = match.children.begin();
  for (const Item& item : match.rule->items) {
    const std::string space = item.isJoined || pattern.empty() ? "" : " ";
    if (item.isHole()) {
      pattern += space + "<" + item.hole + ">";
      next = (*child++)->end;
      continue;
    }
    const std::uint32_t limit = child == match.children.end() ? match.end : (*child)->begin;
    while (next < limit && lexemes[next].is(";") && !item.written.starts_with(';')) ++next;
    std::size_t length = 0;
    for (const std::vector<std::string>& spelling : item.spellings) {
      if (spelling.size() > length && next + spelling.size() <= limit &&
          std::ranges::equal(spelling, std::span(lexemes).subspan(next, spelling.size()), {}, {},
                             &Lexeme::folded))
        length = spelling.size();
    }
    if (length > 0) pattern += space;
    for (; length > 0; --length) pattern += lexemes[next++].text();
  }
  return pattern;
}

// The rules that a source uses, each paired with every spelling of its pattern in the source.
using Spelled = std::set<std::pair<const Rule*, std::string>>;

dialect::Purpose collecting(Spelled& spelled) {
  return {.inspect = [&spelled](const Match& whole, const Lexemes& lexemes) {
    spelled.clear();
    for (std::vector pending{&whole}; !pending.empty();) {
      const Match& each = *pending.back();
      pending.pop_back();
      if (each.takes == dialect::HoleKind::Part)
        spelled.emplace(each.rule, patternAsSpelled(each, lexemes));
      pending.insert(pending.end(), each.children.begin(), each.children.end());
      if (each.rest) pending.push_back(each.rest);
    }
  }};
}

}  // namespace

bool addUsed(const Source& source, const Dialect& reader, const Dialect& parent,
             Dialect& described) {
  Spelled spelled;
  const Attempt made = attempt(source, reader, collecting(spelled));
  if (!made.program) return false;
  for (const std::vector<std::string>* forms : {&reader.comments, &reader.possibleComments}) {
    for (const std::string& form : *forms) {
      if (made.reading.commentsByForm.contains(form) &&
          std::ranges::count(described.comments, form) == 0)
        described.comments.push_back(form);
    }
  }
  described.settings.merge(Choices(made.reading.rewritten->settings));
  for (const auto& [used, pattern] : spelled) {
    const auto isSame = [&](const Rule& rule) {
      return rule.table == used->table && rule.pattern == pattern;
    };
    const auto isKnown = [&](const Rule& rule) {
      return rule.table == used->table && rule.meaning == pattern && rule.meaning == used->meaning;
    };
    if (std::ranges::any_of(parent.rules, isKnown) || std::ranges::any_of(described.rules, isSame))
      continue;
    described.rules.push_back(used->respelled(pattern));
    described.rules.back().generation = 0;
  }
  return true;
}

std::optional<std::string> addInferred(const Source& source, Dialect& described) {
  const Inference inference = infer(source, {});
  const Dialect& own = *inference.chosen.dialect;
  if (inference.isFamily) return own.name;
  const Dialect& base = dialect::builtIn("base");
  // Prefer the patterns of `common`, unless they give the source a different meaning. Each covers a
  // whole construct, such as `while <b> { <c> }`, so they describe a course's syntax better.
  const Attempt common = attempt(source, dialect::builtIn("common"), {});
  const bool isAlike =
      common.program && meaningOf(*common.program) == meaningOf(*inference.chosen.program);
  addUsed(source, isAlike ? *common.dialect : own, base, described);
  if (!isAlike) {
    described.settings["keywords"] = own.setting("keywords");
    described.contextualKeywords = own.contextualKeywords;
  }
  return std::nullopt;
}

Dialect preferringSpellingsOf(const Source& source, const Dialect& own) {
  Dialect preferring = own;
  Spelled spelled;
  if (!dialect::read(source, own, collecting(spelled)).rewritten) return preferring;
  const unsigned latest =
      own.rules.empty() ? 0 : std::ranges::max(own.rules, {}, &Rule::generation).generation;
  for (const auto& [used, pattern] : spelled) {
    Rule& rule = preferring.rules.emplace_back(*used);
    rule.pattern = pattern;
    rule.items = dialect::itemsOf(pattern, rule.table);
    rule.generation = latest + 1;
    rule.isOfInference = false;
  }
  return preferring;
}

std::string explainInference(const Source& source) {
  Inference inference = infer(source, {});
  const Attempt& chosen = inference.chosen;
  std::vector<Note>& evidence = inference.evidence;
  if (chosen.program) {
    for (const auto& [form, places] : chosen.reading.commentsByForm)
      evidence.push_back({places.front(), "`" + form + "` is a comment"});
    for (const auto& [rule, place] : chosen.reading.rewritten->rules) {
      if (rule->when.empty() || rule->pattern == rule->meaning) continue;
      evidence.push_back(
          {place, "`" + rule->pattern + "` applies, as the file has one of: " + rule->when});
    }
    for (const auto& [fact, meaning] : {std::pair{"@if-end", "`end` closes conditionals"},
                                        {"@loop-end", "`end` closes loops"},
                                        {"@last", "the patterns of last resort are used"}}) {
      if (chosen.reading.facts.contains(fact))
        evidence.push_back(
            {{}, std::string(meaning) + " (" + fact + "), as the file does not read otherwise"});
    }
    for (const Diagnostic& each : chosen.diagnostics) {
      if (each.code == Code::Guess) evidence.push_back({each.span, "a guess: " + each.message});
    }
  }
  std::string text =
      source.name() + ": " +
      (chosen.program ? chosen.dialect->name
                      : "no dialect reads it; `" + chosen.dialect->name + "` gets furthest") +
      "\n";
  for (const auto& [span, message] : evidence) {
    const Position place = source.positionOf(span.begin);
    text +=
        "  " +
        (span.end == 0 ? ""
                       : std::to_string(place.line) + ":" + std::to_string(place.column) + ": ") +
        visibleText(message) + "\n";
  }
  return text;
}

}  // namespace imp
