#include "frontend/inference.h"

#include "frontend/dialect/dialect_file.h"
#include "frontend/text/characters.h"

namespace imp {
namespace {

using dialect::builtIn;
using dialect::Dialect;
using dialect::Item;
using dialect::Purpose;
using dialect::Rule;

// Returns false if the source certainly lacks the mark. This quick test avoids loading the family's
// file and lexing the source again with the family's comment forms.
bool mayShow(const std::string& mark, const Source& source, const WordTable& words) {
  if (mark == "@last") return true;
  if (mark.starts_with("*.")) return foldCase(source.name()).ends_with(mark.substr(1));
  for (std::size_t first = 0, last = 0; first < mark.size(); first = last + 1) {
    last = std::min(mark.find(' ', first), mark.size());
    const std::string word = mark.substr(first, last - first);
    const bool isOneLexeme = word.size() == 1 || std::ranges::all_of(word, [](unsigned char each) {
                               return std::isalpha(each) || each == '_';
                             });
    if (isOneLexeme && !words.find(foldCase(word))) return false;
  }
  return true;
}

std::optional<Span> findMark(const std::string& mark, const Lexemes& lexemes, bool isExact) {
  if (mark == "@last" || mark.starts_with("*.")) return Span{};
  const std::vector<Item> items = dialect::itemsOf(mark, "");
  for (std::size_t first = 0; first + 1 < lexemes.size(); ++first) {
    std::size_t next = first;
    const auto comesNext = [&](const Item& item) {
      if (item.isHole())
        return lexemes.peek(next++).kind ==
               (item.takes == dialect::HoleKind::Name ? Lexeme::Kind::Word : Lexeme::Kind::Numeral);
      return std::ranges::all_of((isExact ? item.inOwnCase : item.spellings).front(),
                                 [&](const std::string& word) {
                                   const Lexeme& lexeme = lexemes.peek(next++);
                                   return word == (isExact ? lexeme.text() : lexeme.folded());
                                 });
    };
    if (std::ranges::all_of(items, comesNext))
      return Span{lexemes[first].span.begin, lexemes[next - 1].span.end};
  }
  return std::nullopt;
}

// Returns the marks, with their positions, of the first alternative of the signature that the
// source matches in full.
std::vector<Note> marksShown(const std::string& family, const dialect::Signature& signature,
                             const Source& source, const WordTable& words, bool isLast) {
  std::optional<Scanned> scanned;
  for (const std::vector<std::string>& marks : signature) {
    if ((marks.front() == "@last") != isLast) continue;
    if (!std::ranges::all_of(marks,
                             [&](const std::string& mark) { return mayShow(mark, source, words); }))
      continue;
    const Dialect& own = builtIn(family);
    if (!scanned) scanned = scan(source, own.lexicon());
    std::vector<Note> shown;
    for (const std::string& mark : marks) {
      if (const auto place =
              findMark(mark, scanned->lexemes, own.setting("letter-case") == "exact"))
        shown.push_back({*place, "`" + mark + "` is in the signature of `" + family + "`"});
    }
    if (shown.size() == marks.size()) return shown;
  }
  return {};
}

// Whether the source uses only the core patterns. It may still use the comment forms of `plain`,
// and that dialect's rules for telling variables from keywords.
bool isInCoreSyntax(const Source& source, const Attempt& plain, const Purpose& purpose) {
  static const Dialect core = [] {
    Dialect patterns = builtIn("plain");
    patterns.rules = builtIn("core").rules;
    return patterns;
  }();
  const auto isCore = [](const auto& used) { return !used.first->isOfInference; };
  return std::ranges::all_of(plain.reading.rewritten->rules, isCore) ||
         dialect::read(source, core, purpose).rewritten;
}

bool mayCorrect(const Source& source, const dialect::Reading& plain) {
  const Scanned scanned = scan(source, builtIn("common").lexicon());
  const dialect::Grammar grammar(source, scanned, builtIn("common"), {plain.facts});
  return std::ranges::any_of(grammar.productions,
                             [](const auto& each) { return each.rule->corrects; });
}

// Whether the family takes braces for a comment, where the other attempt found a block or an
// assertion.
bool hides(const Attempt& family, const Attempt& other) {
  const auto comments = family.reading.commentsByForm.find("{ }");
  const std::optional<Span> block =
      other.program ? other.reading.rewritten->firstBlock : std::nullopt;
  return block && comments != family.reading.commentsByForm.end();
}

class Inferrer {
 public:
  Inferrer(const Source& source, const Purpose& purpose) : source_(source), purpose_(purpose) {}

  Inference run() {
    Attempt plain = attempt(source_, builtIn("plain"), purpose_);
    if (std::ranges::count(plain.diagnostics, Code::TooDeep, &Diagnostic::code) > 0)
      return {std::move(plain)};
    if (std::optional<Inference> family = familyOf(plain, false)) return std::move(*family);
    if (!plain.program) {
      Attempt common = attempt(source_, builtIn("common"), purpose_);
      note({}, "the plain spellings do not read the whole file");
      if (common.program) return warning(std::move(common));
      note({}, "nor does `common`");
      if (std::optional<Inference> family = familyOf(plain, true)) return std::move(*family);
      failed_.insert(failed_.begin(), std::move(plain));
      failed_.push_back(std::move(common));
      return furthest();
    }
    const auto isRespelt = [](const auto& used) { return used.first->isOfInference; };
    const bool mayBeCorrected = std::ranges::any_of(plain.reading.rewritten->rules, isRespelt) &&
                                mayCorrect(source_, plain.reading);
    if ((mayBeCorrected || !plain.ambiguities.empty()) &&
        isInCoreSyntax(source_, plain, purpose_)) {
      note({}, "the file is in core syntax, whose meanings are fixed");
      return {std::move(plain), {}, std::move(evidence_)};
    }
    if (Attempt common = mayBeCorrected ? attempt(source_, builtIn("common"), purpose_) : Attempt{};
        common.program) {
      const std::map<const Rule*, Span>& used = common.reading.rewritten->rules;
      for (const auto& [rule, place] : used) {
        if (!rule->corrects ||
            std::ranges::any_of(used, [](const auto& each) { return each.first->settles; }))
          continue;
        note(place, "`" + rule->pattern +
                        "` of `common` reads this otherwise than the plain spellings do");
        return warning(std::move(common));
      }
    }
    note({}, "the plain spellings read the whole file");
    return warning(std::move(plain));
  }

 private:
  void note(Span span, const std::string& message) { evidence_.push_back({span, message}); }

  Inference warning(Attempt made) {
    made.diagnostics.insert(made.diagnostics.end(), made.ambiguities.begin(),
                            made.ambiguities.end());
    sortByPlace(made.diagnostics);
    return {std::move(made), {}, std::move(evidence_)};
  }

  std::optional<Inference> familyOf(Attempt& plain, bool isLast) {
    if (purpose_.isPredicate) return std::nullopt;
    for (const auto& [name, signature] : dialect::builtInSignatures()) {
      const std::vector<Note> marks =
          marksShown(name, signature, source_, *plain.reading.words, isLast);
      if (marks.empty()) continue;
      Attempt family = attempt(source_, builtIn(name), purpose_);
      if (isLast && !family.reading.rewritten) continue;
      evidence_.insert(evidence_.end(), marks.begin(), marks.end());
      if (!family.program) {
        note({}, "`" + name + "` does not read the whole file");
        failed_.push_back(std::move(family));
      } else if (hides(family, plain)) {
        note(*plain.reading.rewritten->firstBlock,
             "`" + name + "` would take this for a comment, and the plain spellings read it");
        if (!plain.reading.rewritten->hasAssertions)
          plain.diagnostics.push_back(ambiguity(
              evidence_.back().span,
              "these braces are taken to hold commands; in `" + name + "` they are a comment",
              "extends = \"" + name + "\", or \"common\""));
        return std::nullopt;
      } else if (hidesFromCommon(family)) {
        note({}, "`" + name +
                     "` would take for a comment what `common` reads as a body or an assertion");
        return std::nullopt;
      } else {
        note({}, "`" + name + "` reads the whole file");
        family.isPlain = plain.program && plain.program->pinned == family.program->pinned &&
                         meaningOf(*plain.program) == meaningOf(*family.program);
        if (family.isPlain) family.program = std::move(plain.program);
        return {{std::move(family), {}, std::move(evidence_), true}};
      }
    }
    return std::nullopt;
  }

  // Whether the family takes for a comment what `common` reads as a whole body or, in a proof, as
  // an assertion. A comment may well contain disabled commands, but is seldom all of a body.
  bool hidesFromCommon(const Attempt& family) const {
    if (!family.reading.commentsByForm.contains("{ }")) return false;
    const Attempt common = attempt(source_, builtIn("common"), purpose_);
    return common.program && (common.reading.rewritten->hasBracedBody ||
                              (purpose_.isForProof && common.reading.rewritten->hasAssertions));
  }

  // Chooses the failed attempt that got furthest, whose errors are then shown. If the first
  // attempt, `plain`, can name the cause of its error, a later attempt wins only by getting past
  // that whole command, because `common` accepts so much.
  Inference furthest() {
    Inference best{};
    std::uint32_t toBeat = 0;
    for (Attempt& each : failed_) {
      std::optional<dialect::FailedMatch> failedMatch;
      if (each.diagnostics.empty())
        failedMatch = dialect::findFailedMatch(source_, *each.dialect, purpose_);
      // An attempt whose patterns match the whole source is ahead of any other.
      const std::uint32_t reach =
          failedMatch && !failedMatch->isMatched
              ? failedMatch->span().begin
              : source_.text().size() + 1 + (failedMatch ? 0 : each.diagnostics.front().span.begin);
      if (best.chosen.dialect && reach <= toBeat) continue;
      toBeat = reach;
      if (!best.chosen.dialect && failedMatch && !failedMatch->isMatched &&
          namesCause(*failedMatch))
        toBeat = std::min(source_.text().find_first_of(U";\n", reach), source_.text().size());
      best = {std::move(each), std::move(failedMatch)};
    }
    best.evidence = std::move(evidence_);
    return best;
  }

  bool namesCause(const dialect::FailedMatch& failedMatch) const {
    const Diagnostic error =
        dialect::diagnose(source_, failedMatch, purpose_, false, 1).errors.front();
    if (error.code == Code::Syntax) return error.fix.has_value();
    return error.code != Code::Procedure && error.code != Code::MissingSemicolon &&
           error.code != Code::MissingCloser;
  }

  const Source& source_;
  const Purpose& purpose_;
  std::vector<Attempt> failed_;
  std::vector<Note> evidence_;
};

}  // namespace

Inference infer(const Source& source, const Purpose& purpose) {
  return Inferrer(source, purpose).run();
}

// If `plain` gives several errors, those of `common` are shown instead when they are a strict
// subset. Some errors in `plain`, such as a call of `max`, are not errors in `common`.
Parsed parseByInference(Source source, const Purpose& purpose) {
  Inference inference = infer(source, purpose);
  const bool isPlain = inference.chosen.dialect == &builtIn("plain");
  Parsed parsed = resultOf(std::move(source), std::move(inference.chosen), purpose, false,
                           std::move(inference.failedMatch));
  const auto countOf = [](const Parsed& each) {
    return std::ranges::count_if(each.diagnostics, [](const Diagnostic& error) {
      return error.code != Code::MisleadingLayout;
    });
  };
  if (parsed.program || !isPlain || countOf(parsed) < 2) return parsed;
  Parsed common =
      resultOf(parsed.source, attempt(parsed.source, builtIn("common"), purpose), purpose, false);
  const auto isShared = [&](const Diagnostic& error) {
    return std::ranges::any_of(parsed.diagnostics, [&](const Diagnostic& each) {
      return each.span.begin == error.span.begin;
    });
  };
  const bool isBetter = !common.program && countOf(common) < countOf(parsed) &&
                        std::ranges::all_of(common.diagnostics, isShared);
  return isBetter ? common : parsed;
}

}  // namespace imp
