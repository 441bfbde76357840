// The part of the matcher that matches sequences of commands, and finds where a body ends. In
// `while b do x := 1; y := 2`, no keyword closes the body, so the dialect's `body` setting and the
// indentation decide whether `y := 2` is inside. Layout that may mislead is recorded in the match,
// and the rewriter reports it.
#include "frontend/dialect/matcher.h"
#include "frontend/dialect/meaning.h"

namespace imp::dialect {

std::vector<const Match*> commandsIn(const Match& commands) {
  std::vector<const Match*> all;
  for (const Match* cell = &commands; cell; cell = cell->rest)
    all.insert(all.end(), cell->children.begin(), cell->children.end());
  return all;
}

bool Matcher::isAssertion(std::uint32_t index) const {
  return index < assertionEnds_.size() && assertionEnds_[index] != 0;
}

std::uint32_t Matcher::pastSemicolons(std::uint32_t index) const {
  while (at(index).is(";")) ++index;
  return index;
}

std::uint32_t Matcher::pastAssertions(std::uint32_t index) const {
  while (isAssertion(index = pastSemicolons(index))) index = assertionEnds_[index];
  return index;
}

const Match* Matcher::command(std::uint32_t begin) {
  static const Rule assertion = ruleOf("commands", "{ <b> }", "requires <b>");
  if (isAssertion(begin))
    return keep({HoleKind::Assertion, {}, false, begin, assertionEnds_[begin], &assertion},
                children_.size());
  const Match* found = best(Grammar::Commands, begin);
  return found && found->end > begin ? found : fail(begin, HoleKind::Commands);
}

// Whether the command at `next` may follow `last`. Two commands on one line need a `;`, unless the
// first ends in a keyword or a bracket, or either is an assertion or has an empty meaning, as a
// dialect's own separator does.
bool Matcher::maySucceed(const Match& last, std::uint32_t next) {
  if (next > last.end || at(next).firstOnLine || isAssertion(next) || last.endsInWord ||
      last.rule->meaning.empty())
    return true;
  const Match* separator =
      at(next).kind == Lexeme::Kind::Symbol ? best(Grammar::Commands, next) : nullptr;
  return separator && separator->rule->meaning.empty();
}

// Matches a sequence of commands. Every suffix of the sequence is memoised too, because many
// patterns may start a sequence partway through it.
const Match* Matcher::commands(std::uint32_t begin) {
  std::vector<const Match*> found;
  const Match* rest = nullptr;
  std::uint32_t end = pastSemicolons(begin);
  while (found.empty() || maySucceed(*found.back(), end)) {
    if (const Memo* known = recall(sequenceTable, end)) {
      end = (rest = known->match)->end;
      break;
    }
    const Match* next = command(end);
    if (!next) break;
    found.push_back(next);
    end = pastSemicolons(next->end);
  }
  for (auto each = found.rbegin(); each != found.rend(); ++each) {
    children_.push_back(*each);
    rest = remember(sequenceTable, (*each)->begin,
                    keep({HoleKind::Commands, {}, false, (*each)->begin, end, nullptr, {}, rest},
                         children_.size() - 1));
  }
  return keep({HoleKind::Commands, {}, false, begin, end, nullptr, {}, rest}, children_.size());
}

// Extends the body over the assertions that follow it and start before `end`.
void Matcher::addAssertions(Match& body, std::uint32_t end) {
  for (std::uint32_t index = pastSemicolons(body.end); index < end && isAssertion(index);
       index = pastSemicolons(body.end)) {
    const Match* assertion = command(index);
    children_.push_back(assertion);
    body.end = assertion->end;
  }
}

// An assertion after a body with no closing keyword may belong to the body or to the enclosing
// sequence. This adds to the body the assertions that are indented under its header, or else the
// one that completes a triple `{ P } c { Q }`.
void Matcher::addLastAssertions(Match& body, std::uint32_t header) {
  const std::uint32_t first = pastSemicolons(body.end);
  if (!isAssertion(first)) return;
  std::uint32_t end = first;
  while (isAssertion(end) && at(end).indentation > at(header).indentation &&
         grammar_.source.lineAround(at(end).span.begin).begin > at(header).span.begin)
    end = assertionEnds_[end];
  const bool closesTriple =
      isAssertion(body.begin) && isAssertion(assertionEnds_[first]) && !at(first).firstOnLine;
  addAssertions(body, end == first && closesTriple ? first + 1 : end);
}

const Match* Matcher::openBody(std::uint32_t begin, std::uint32_t header, bool endsRule) {
  const std::size_t firstChild = children_.size();
  Match body{HoleKind::Commands, {}, false, begin, begin};
  while (isAssertion(body.end)) addAssertions(body, body.end + 1);
  const Match* last = command(body.end);
  if (!last) return nullptr;
  const bool isBare = !last->rule->isBlock();
  const bool isIndented = at(begin).firstOnLine && at(begin).indentation > at(header).indentation;
  while (true) {
    children_.push_back(last);
    body.end = last->end;
    const std::uint32_t next = pastAssertions(body.end);
    const bool runsOn = next > body.end && (body_ == "rest-always" || (body_ == "rest" && isBare));
    const bool isInside = body_ == "indented" && isBare && isIndented &&
                          at(next).indentation >= at(begin).indentation;
    const Match* more = runsOn || isInside ? command(next) : nullptr;
    if (!more || !maySucceed(*last, next)) break;
    if (isInside) body.reach = Match::Reach::ByIndentation;
    addAssertions(body, next);
    last = more;
  }
  if (body.reach == Match::Reach::Plain) body.reach = reachOf(body, isBare, header);
  (endsRule ? addLastAssertions(body, header) : addAssertions(body, pastAssertions(body.end)));
  return keep(body, firstChild);
}

// Classifies the layout by whether the command after the body looks like part of the body.
Match::Reach Matcher::reachOf(const Match& body, bool isBare, std::uint32_t header) {
  using enum Match::Reach;
  const std::uint32_t next = pastAssertions(body.end);
  const Lexeme& first = at(body.begin);
  // Editors differ on the width of a tab, so the layout counts as misleading if it misleads at a
  // width of either 4 or 8.
  const auto looksInside = [&](std::uint32_t tabWidth) {
    const auto depth = [&](const Lexeme& lexeme) {
      return grammar_.source.indentation(lexeme.span.begin, tabWidth);
    };
    return depth(first) > depth(at(header)) && depth(at(next)) >= depth(first);
  };
  Match::Reach reach = Plain;
  if (!isBare) {
    if (next == body.end &&
        (!at(next).firstOnLine || at(next).indentation > at(body.begin - 1).indentation))
      reach = BeforeCommand;
  } else if (body_ == "checked" && first.firstOnLine && (looksInside(4) || looksInside(8))) {
    reach = at(next).firstOnLine || at(body.end).firstOnLine ? Misleading : SharesLine;
  } else if (next > body.end && (first.firstOnLine ? first.indentation <= at(header).indentation
                                                   : !at(next).firstOnLine)) {
    reach = Unclear;
  }
  // Skip the lookahead below while failures are being recorded, as it must not count as a failure.
  if (reach == Plain || grammar_.assumptions.recordsFailures) return Plain;
  return command(next) ? reach : Plain;
}

}  // namespace imp::dialect
