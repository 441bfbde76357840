#include "frontend/diagnosis/diagnosis.h"

#include "frontend/diagnosis/foreign.h"
#include "frontend/diagnosis/missing_patterns.h"
#include "frontend/text/characters.h"
#include "lang/suggestion.h"

namespace imp::dialect {
namespace {

// A repair is judged by matching up to `horizon` lexemes past the error. The search for repairs
// stops once it has read `mostLexemesRead` lexemes in total.
constexpr std::uint32_t horizon = 200;
constexpr std::size_t mostLexemesRead = 20'000'000;
constexpr std::uint32_t passes = UINT32_MAX;

// Matches the scan under each set of assumptions, and updates `failed` whenever a match gets
// further.
void advance(FailedMatch& failed, bool isFirst, const Source& source, const Scanned& scanned,
             const Purpose& purpose) {
  for (Assumptions& each : assumptionsFor(scanned.lexemes, *failed.dialect, purpose, false)) {
    each.recordsFailures = each.callsAnything = true;
    const Grammar grammar(source, scanned, *failed.dialect, each);
    Matcher matcher(grammar, scanned.lexemes);
    const bool isMatched = matcher.whole(purpose.isPredicate) != nullptr;
    const FurthestFailure failure = matcher.failure();
    if (!std::exchange(isFirst, false) && !isMatched &&
        scanned.lexemes.peek(failure.index).span.begin <= failed.span().begin)
      continue;
    const Match* whole = purpose.isPredicate ? nullptr : matcher.commandsAt(0);
    const std::vector<const Match*> commands =
        whole ? commandsIn(*whole) : std::vector<const Match*>{};
    failed = {failed.dialect, scanned, each, failure, commands.empty() ? 0 : commands.back()->begin,
              isMatched};
    if (isMatched) return;
  }
}

class Diagnoser {
 public:
  Diagnoser(const Source& source, const FailedMatch& failed, const Purpose& purpose, bool isChosen,
            std::size_t& lexemesRead)
      : source_(source),
        failed_(failed),
        purpose_(purpose),
        isChosen_(isChosen),
        lexemesRead_(lexemesRead),
        lexemes_(failed.scanned.lexemes),
        failure_(failed.failure),
        grammar_(source, failed.scanned, *failed.dialect, failed.assumptions),
        index_(std::min<std::uint32_t>(failure_.index, lexemes_.size() - 1)),
        here_(lexemes_[index_]),
        before_(lexemes_.peek(index_ - 1)) {}

  Finding run() {
    if (const auto open = failed_.scanned.openComment; open && here_.span.begin >= open->begin) {
      const std::string closer = source_.at(open->begin) == U'(' ? "`*)`" : "`*/`";
      return {{Code::OpenComment, *open, "this comment is never closed",
               source_.at(open->begin + 1) == U'*'
                   ? "end it with " + closer + "; block comments nest"
                   : ""}};
    }
    std::optional<Finding> found = foreignSign(grammar_, lexemes_, index_);
    if (!found) found = foreignWord(grammar_, lexemes_, failure_);
    if (found && found->diagnostic.code != Code::UnknownCharacter &&
        found->diagnostic.code != Code::String)
      return *found;
    if (!found) found = bestRepair();
    if (!found) found = Finding{unexpected()};
    if (!found->edit) found->edit = recovery();
    return *found;
  }

  Scanned edited(const Edit& edit) const {
    Scanned result{{lexemes_.begin(), lexemes_.begin() + edit.begin}, failed_.scanned.words};
    Lexemes& all = result.lexemes;
    const Lexeme& replaced = lexemes_[edit.begin];
    const Scanned added = scan(Source("", fromUtf8(edit.text)));
    for (Lexeme lexeme : std::span(added.lexemes).first(added.lexemes.size() - 1)) {
      lexeme.word = result.words->intern(lexeme.text());
      lexeme.firstOnLine = lexeme.firstOnLine && replaced.firstOnLine && edit.end > edit.begin;
      lexeme.indentation = replaced.indentation;
      lexeme.span = edit.end > edit.begin ? replaced.span : gap();
      all.push_back(lexeme);
    }
    const std::size_t rest = all.size();
    all.insert(all.end(), lexemes_.begin() + edit.end, lexemes_.end());
    if (rest == edit.begin && replaced.firstOnLine) all[rest].firstOnLine = true;
    return result;
  }

  // Whether the failing command so far consists of a single name. Any name could start an
  // assignment, but a name on its own is more likely to be the mistake.
  bool isAfterStrayName() const {
    return index_ == failure_.command + 1 && before_.isWord() &&
           !grammar_.vocabulary.isKeyword(before_);
  }

 private:
  bool isAtEnd() const { return here_.kind == Lexeme::Kind::End; }
  Span gap() const { return index_ == 0 ? Span{} : Span{before_.span.end, before_.span.end}; }
  std::string quoted(const Lexeme& lexeme) const { return source_.quote(lexeme.span); }
  std::string butFound() const {
    return isAtEnd() ? ", but the file ends" : ", but found " + quoted(here_);
  }

  // Applies the edit and matches again. Returns the index, in the unedited lexemes, at which
  // matching now fails, or `passes` if there is no failure within the horizon.
  std::uint32_t reachWith(const Edit& edit) {
    lexemesRead_ += lexemes_.size();
    if (lexemesRead_ > mostLexemesRead) return 0;
    const Scanned all = edited(edit);
    const std::uint32_t first = std::min(failed_.lastWhole, edit.begin);
    const std::size_t last = std::min<std::size_t>(index_ + horizon, all.lexemes.size() - 1);
    Lexemes near(
        all.lexemes.begin() + first,
        all.lexemes.begin() + static_cast<std::ptrdiff_t>(std::max<std::size_t>(first, last)));
    near.push_back(all.lexemes.back());
    const Grammar grammar(source_, all, *failed_.dialect, failed_.assumptions);
    Matcher matcher(grammar, near);
    if (matcher.whole(purpose_.isPredicate)) return passes;
    const std::size_t reached = first + matcher.failure().index;
    if (reached == last && last + 1 < all.lexemes.size()) return passes;
    const std::size_t unchanged = all.lexemes.size() - (lexemes_.size() - edit.end);
    return reached < unchanged ? 0 : edit.end + (reached - unchanged);
  }

  // Returns the index of the first `;`, start of a line or end of file at or after `index`.
  std::uint32_t endOfStretch(std::uint32_t index) const {
    while (index + 1 < lexemes_.size() && !lexemes_[index].is(";") && !lexemes_[index].firstOnLine)
      ++index;
    return std::min<std::uint32_t>(index, lexemes_.size() - 1);
  }

  struct Repair {
    Finding finding;
    std::uint32_t leastReach;
  };

  // Returns the repair that lets matching get furthest. If several expected words tie, the message
  // lists them all and offers no automatic fix.
  std::optional<Finding> bestRepair() {
    std::vector<Repair> repairs;
    addMisspellings(repairs);
    addPunctuation(repairs);
    addWords(repairs);
    std::optional<Finding> best;
    std::uint32_t furthest = 0;
    for (const auto& [finding, leastReach] : repairs) {
      const std::uint32_t reach = reachWith(*finding.edit);
      if (reach < std::max(leastReach, 1U) || reach < furthest) continue;
      if (std::exchange(furthest, reach) < reach) {
        best = finding;
      } else if (std::string& message = best->diagnostic.message;
                 message.starts_with("expected `") &&
                 finding.diagnostic.message.ends_with(butFound()) &&
                 message.ends_with(butFound()) && best->edit->end == finding.edit->end) {
        message.insert(message.size() - butFound().size(),
                       " or `" + visibleText(finding.edit->text) + "`");
        best->diagnostic.fix.reset();
      }
    }
    return best;
  }

  void addMisspellings(std::vector<Repair>& repairs) const {
    const std::vector<std::string> keywords = failed_.dialect->keywords();
    for (const std::uint32_t index : std::set{failure_.command, index_ - 1, index_}) {
      const Lexeme& word = lexemes_.peek(index);
      if (!word.isWord() || word.text().size() < 3 || grammar_.vocabulary.isKeyword(word) ||
          index + 2 < index_)
        continue;
      std::vector<std::string> left = keywords;
      for (int tries = 0; tries < 3; ++tries) {
        const std::optional<std::string> meant = closestWord(word.text(), left);
        if (!meant) break;
        std::erase(left, *meant);
        repairs.push_back({{suggesting(meant, {Code::MisspeltKeyword, word.span,
                                               quoted(word) + " is not a keyword"}),
                            Edit{index, index + 1, *meant}},
                           std::min(index_ + 1, endOfStretch(index_ + 1))});
      }
    }
  }

  void addPunctuation(std::vector<Repair>& repairs) const {
    const std::uint32_t next = std::min<std::uint32_t>(index_ + 1, lexemes_.size() - 1);
    // Find a trailing comma. If the comma ends a line, the first word of the next command may
    // already have been matched as a list item.
    std::uint32_t comma = index_ - 1;
    if (!here_.firstOnLine && before_.firstOnLine && before_.isWord()) --comma;
    if (const Lexeme& last = lexemes_.peek(comma);
        last.is(",") && (lexemes_[comma + 1].firstOnLine || here_.isOneOf({")", "]", "}", ";"})))
      repairs.push_back({{{Code::Syntax,
                           last.span,
                           "a list cannot end in a comma",
                           "leave out this comma",
                           {},
                           Fix{last.span, ""}},
                          Edit{comma, comma + 1}},
                         next});
    if (const Span both{before_.span.begin, here_.span.end}; lexemes_.spell(index_ - 1, "=="))
      repairs.push_back({{{Code::Syntax,
                           both,
                           "expected `:=`, but found `==`",
                           "assign with `:=`, as in `x := 1`",
                           {},
                           Fix{both, ":="}},
                          Edit{index_ - 1, next, ":="}},
                         endOfStretch(next)});
    if (here_.is("else"))
      repairs.push_back(
          {{{Code::StrayElse, here_.span, "this `else` has no `if`",
             "a branch is one command; put several in braces: `if … then { …; … } else …`"},
            Edit{index_, next, ";"}},
           next});
    if (index_ > 0 && !here_.firstOnLine && !isAfterStrayName()) {
      const bool multiplies = here_.is("(") && !before_.isSign();
      repairs.push_back({{{Code::MissingSemicolon,
                           here_.span,
                           "expected `;` before " + quoted(here_),
                           multiplies ? "to multiply, write `*`"
                                      : "two commands on one line need a `;` between them",
                           {},
                           Fix{gap(), multiplies ? " * " : ";"}},
                          Edit{index_, index_, ";"}},
                         index_ + 2});
    }
    for (const bool isLast : {true, false}) {
      std::set<std::string> tried;
      for (const FurthestFailure::Expected& each : failure_.expected) {
        const std::string word = spellingOf(*each.item);
        const bool isBracket = word == ")" || word == "]" || word == "}";
        if ((each.followsBody || isBracket) && (each.isLast || isBracket) == isLast &&
            !word.starts_with("el") && each.opener < index_ && tried.insert(word).second &&
            (!isBracket || surplusOf(word, lexemes_.size()) > 0))
          repairs.push_back(
              {{missingCloser(each, word, isLast), Edit{index_, index_,
                                                        word + (isLast            ? ""
                                                                : word == "catch" ? " skip"
                                                                                  : " 0 = 0")}},
               next});
      }
    }
    if (!isAtEnd() && (here_.isWord() ? closes(here_)
                                      : here_.isOneOf({")", "]", "}"}) &&
                                            surplusOf(here_.text(), lexemes_.size()) < 0))
      repairs.push_back(
          {{{Code::StrayCloser,
             here_.span,
             quoted(here_) + " has nothing to close",
             here_.isWord() && !isChosen_
                 ? "only a construct written with `then`, `do` or `in` takes a closing word"
                 : "",
             {},
             Fix{here_.span, ""}},
            Edit{index_, next}},
           here_.isWord() || surplusOf(here_.text(), index_) > 0 ? endOfStretch(next) + 1 : next});
  }

  void addWords(std::vector<Repair>& repairs) const {
    std::set<std::string> words;
    for (const FurthestFailure::Expected& each : failure_.expected) {
      if (!each.followsBody && !each.item->isOptional && each.item->written.size() > 1 &&
          isNameCharacter(fromUtf8(each.item->written).back()))
        words.insert(spellingOf(*each.item));
      if (each.item->written == ":=" && (here_.isSign() && !here_.is(":"))) words.insert(":=");
    }
    std::uint32_t end = std::min<std::uint32_t>(index_ + 1, lexemes_.size() - 1);
    while (here_.isSign() && end < index_ + 2 && lexemes_[end].isJoined && lexemes_[end].is("="))
      ++end;
    const Span whole{here_.span.begin, lexemes_[std::max(index_, end - 1)].span.end};
    if (lexemes_.spell(index_, ":=") && failure_.takesOperator)
      repairs.push_back({{{Code::Syntax,
                           whole,
                           "expected `=`, but found `:=`",
                           helpFor(grammar_, lexemes_, failure_),
                           {},
                           Fix{whole, "="}},
                          Edit{index_, end, "="}},
                         endOfStretch(end) + 1});
    for (const std::string& word :
         words.size() > 12 || isAtEnd() ? std::set<std::string>{} : words) {
      const std::string message = "expected `" + visibleText(word) + "`" + butFound();
      if (grammar_.vocabulary.isKeyword(here_) && here_.isWord() == (word != ":="))
        repairs.push_back(
            {{{Code::Syntax, whole, message, "", {}, Fix{whole, word}}, Edit{index_, end, word}},
             endOfStretch(end) + 1});
      if (word != ":=")
        repairs.push_back({{{Code::Syntax, here_.span, message, "", {}, Fix{gap(), " " + word}},
                            Edit{index_, index_, word}},
                           endOfStretch(index_ + 1) + 1});
    }
  }

  // Returns a spelling of the item that occurs in this file, or else the item's first spelling.
  std::string spellingOf(const Item& item) const {
    for (const std::vector<std::string>& spelling : item.inOwnCase) {
      if (spelling.size() == 1 && grammar_.vocabulary.hasWord(foldCase(spelling[0])))
        return spelling[0];
    }
    return item.written;
  }

  // Whether the word is a closing keyword: the last item of a pattern, either after a hole for
  // commands or as the only item of a rule with an empty meaning.
  bool closes(const Lexeme& word) const {
    return std::ranges::any_of(failed_.dialect->rules, [&](const Rule& rule) {
      const std::size_t size = rule.items.size();
      return size > 0 &&
             (size > 1 ? rule.items[size - 2].takes == HoleKind::Commands : rule.meaning.empty()) &&
             std::ranges::count(rule.items.back().spellings, std::vector{word.folded()}) > 0;
    });
  }

  // Returns the number of opening brackets minus closing brackets of this kind before lexeme `end`.
  std::ptrdiff_t surplusOf(const std::string& closer, std::size_t end) const {
    const auto before = std::span(lexemes_).first(end);
    const char* opener = closer == ")" ? "(" : closer == "]" ? "[" : "{";
    return std::ranges::count(before, opener, &Lexeme::text) -
           std::ranges::count(before, closer, &Lexeme::text);
  }

  // Returns the opener to report as unclosed. A closer that is indented less than its opener's line
  // was probably meant for an outer opener, so the inner opener is blamed.
  std::uint32_t blamed(std::uint32_t opener, const std::string& closer) const {
    std::vector<std::uint32_t> open;
    for (std::uint32_t index = opener; index < index_; ++index) {
      const Lexeme& lexeme = lexemes_[index];
      if (lexeme.word == lexemes_[opener].word) open.push_back(index);
      if (!lexeme.is(foldCase(closer)) || open.empty()) continue;
      if (lexeme.firstOnLine && lexeme.indentation < lexemes_[open.back()].indentation)
        return open.back();
      open.pop_back();
    }
    return opener;
  }

  Diagnostic missingCloser(const FurthestFailure::Expected& expected, const std::string& word,
                           bool isWhole) const {
    const Lexeme& first = lexemes_[expected.opener];
    const Lexeme& opener = lexemes_[blamed(expected.opener, word)];
    const std::string closer = "`" + visibleText(word) + "`";
    Diagnostic error{Code::MissingCloser, expected.followsBody ? here_.span : gap(),
                     "missing " + closer + " to close " + quoted(opener), "",
                     Note{opener.span, "this " + quoted(opener) + " is never closed"}};
    if (isChosen_) {
      error.help = "expected " + closer + butFound();
    } else if (opener.isOneOf({"if", "while", "for", "loop", "newvar", "let", "var"})) {
      error.help =
          "this file uses " + closer + ", so every " + quoted(opener) + " in it must be closed";
    }
    // Offer a fix only if the indentation shows that everything since the opener is inside the
    // construct. Otherwise only the author knows where the closer belongs.
    const auto isOutside = [&](const Lexeme& each) {
      return each.firstOnLine && each.indentation <= first.indentation;
    };
    if (isWhole && &opener == &first && std::none_of(&first + 1, &here_, isOutside))
      error.fix = {gap(), (word == ")" || word == "]" ? "" : " ") + word};
    return error;
  }

  std::string wanted() const {
    if (failure_.holes.contains(HoleKind::Expression)) return "an expression";
    std::vector<std::string> all;
    const auto add = [&](const std::string& each) {
      if (std::ranges::count(all, each) == 0) all.push_back(each);
    };
    if (failure_.takesOperator) add("an operator");
    for (const FurthestFailure::Expected& each : failure_.expected) {
      const bool isExtra =
          each.item->isJoined && !each.isLast && (failure_.takesOperator || isAfterStrayName());
      if (!isExtra && !each.item->isOptional && all.size() < 4)
        add("`" + visibleText(spellingOf(*each.item)) + "`");
    }
    if (failure_.holes.contains(HoleKind::Commands)) {
      add("a command");
    } else if (failure_.takesOperator && !purpose_.isPredicate && all.size() == 1) {
      add("`;`");
    } else if (failure_.holes.contains(HoleKind::Name)) {
      add("a name");
    } else if (!failure_.holes.empty()) {
      add(failure_.holes.contains(HoleKind::Text) ? "a text" : "a numeral");
    }
    std::string text = all.empty() ? "`;`" : all.front();
    for (std::size_t each = 1; each < all.size(); ++each)
      text += (each + 1 == all.size() ? " or " : ", ") + all[each];
    return text;
  }

  Diagnostic unexpected() const {
    const std::string help = helpFor(grammar_, lexemes_, failure_);
    if (purpose_.isPredicate &&
        (before_.is(";") || (here_.firstOnLine && failure_.takesOperator && !isAtEnd())))
      return {Code::Syntax, here_.span, "this is more than one expression or predicate",
              "for a program, use -e"};
    if (isAfterStrayName() && !purpose_.isPredicate && !here_.isSign())
      return {
          Code::Syntax, before_.span,
          quoted(before_) + " starts no command that " +
              (isChosen_ ? "the dialect `" + visibleText(failed_.dialect->name) + "`" : "`imp`") +
              " knows, and is not assigned to",
          help.empty() ? patternFor(source_, *failed_.dialect, before_.text(), purpose_) : help};
    // If something is missing at the end of a line, report the error there and not on the next
    // line.
    if (index_ > 0 && here_.firstOnLine &&
        (isAtEnd() || !failure_.holes.contains(HoleKind::Commands)))
      return {Code::Syntax, gap(), "expected " + wanted() + " after " + quoted(before_), help};
    return {Code::Syntax, here_.span, "expected " + wanted() + butFound(), help};
  }

  // Returns an edit for error recovery only: it lets matching continue, but does not affect the
  // message.
  std::optional<Edit> recovery() {
    if (isAtEnd())
      return reachWith({index_, index_, "0"}) == passes ? std::optional(Edit{index_, index_, "0"})
                                                        : std::nullopt;
    const std::uint32_t end = endOfStretch(index_ + (index_ == failure_.command ? 1 : 0));
    const std::uint32_t least = endOfStretch(index_ + (here_.is(";") ? 0 : 1)) + 1;
    for (const Edit& edit :
         {Edit{index_, index_, "0"}, Edit{index_, index_ + 1}, Edit{index_, index_ + 1, "0"},
          Edit{std::min(failure_.command, index_), end, "x := 0"}}) {
      const std::uint32_t reach = reachWith(edit);
      if (reach >= least && (reach == passes || !closes(lexemes_.peek(reach)))) return edit;
    }
    return std::nullopt;
  }

  const Source& source_;
  const FailedMatch& failed_;
  const Purpose& purpose_;
  const bool isChosen_;
  std::size_t& lexemesRead_;
  const Lexemes& lexemes_;
  const FurthestFailure& failure_;
  const Grammar grammar_;
  const std::uint32_t index_;
  const Lexeme &here_, &before_;
};

}  // namespace

FailedMatch findFailedMatch(const Source& source, const Dialect& dialect, const Purpose& purpose) {
  FailedMatch failed{&dialect, {}};
  forEachScan(source, dialect, purpose, [&](const Scanned& scanned) {
    advance(failed, failed.scanned.lexemes.empty(), source, scanned, purpose);
    return failed.isMatched;
  });
  return failed;
}

Diagnosis diagnose(const Source& source, FailedMatch failed, const Purpose& purpose, bool isChosen,
                   std::size_t most) {
  Diagnosis diagnosis;
  for (std::size_t lexemesRead = 0; !failed.isMatched && diagnosis.errors.size() < most;) {
    Diagnoser diagnoser(source, failed, purpose, isChosen, lexemesRead);
    if (diagnosis.errors.empty()) {
      diagnosis.isIncomplete = failed.failure.index + 1 >= failed.scanned.lexemes.size() &&
                               !diagnoser.isAfterStrayName();
      if (auto lacked = isChosen ? missingConstruct(source, *failed.dialect, failed.span(), purpose)
                                 : std::nullopt)
        return {{std::move(*lacked)}, {}, diagnosis.isIncomplete};
    }
    const Finding finding = diagnoser.run();
    diagnosis.errors.push_back(finding.diagnostic);
    lexemesRead += 4 * failed.scanned.lexemes.size();
    if (!finding.edit || lexemesRead > mostLexemesRead) return diagnosis;
    advance(failed, true, source, diagnoser.edited(*finding.edit), purpose);
  }
  failed.assumptions.recordsFailures = false;
  if (failed.isMatched)
    diagnosis.repaired =
        readAs(source, failed.scanned, *failed.dialect, failed.assumptions, purpose);
  return diagnosis;
}

}  // namespace imp::dialect
