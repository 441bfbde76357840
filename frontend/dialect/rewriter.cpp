#include "frontend/dialect/rewriter.h"

#include <sstream>

#include "frontend/dialect/assertions.h"
#include "frontend/dialect/dialect_file.h"
#include "frontend/dialect/meaning.h"
#include "frontend/text/characters.h"

namespace imp::dialect {
namespace {

constexpr std::size_t largestGrowth = 256;

struct TooManyTokens {};

class Rewriter {
 public:
  Rewriter(const Grammar& grammar, const Scanned& scanned)
      : grammar_(grammar),
        source_(grammar.source),
        scanned_(scanned),
        lexemes_(scanned.lexemes),
        precedence_(grammar.dialect.setting("precedence")),
        groupsRight_(grammar.dialect.setting("arithmetic") == "right"),
        checksBraces_(grammar.dialect.setting("braced-equations") == "assert"),
        assignmentSign_(checksBraces_ ? assignmentSignIn(lexemes_) : std::nullopt) {
    tokens_.words = scanned.words;
    tokens_.reserve(lexemes_.size() * 3 / 2);
  }

  Rewritten run(const Match& whole) {
    if (whole.takes == HoleKind::Expression) supply(Kind::REQUIRES, {0, 0});
    const Match* inside = insideOfOnlyBlock(whole);
    phrase(inside ? *inside : whole);
    std::map<std::string_view, const Rule*> needed;
    for (const auto& [rule, place] : result_.rules) {
      if (!rule->needs.empty()) needed.emplace(rule->needs, rule);
    }
    for (const auto& [text, rule] : needed) {
      supply(Kind::SEMICOLON);
      fill({HoleKind::Part, {}, false, whole.end, whole.end, rule}, rule->parsed->needs);
    }
    tokens_.push_back({Kind::END_OF_FILE, true, lexemes_.back().span, ""});
    return std::move(result_);
  }

 private:
  Span spanOf(const Match& match) const {
    const Span first = lexemes_[match.begin].span;
    return {first.begin, match.end > match.begin ? lexemes_[match.end - 1].span.end : first.begin};
  }
  std::string_view keepText(const std::string& text) { return tokens_.words->intern(text)->text; }
  void supply(Kind kind, Span span, std::string_view text = "") {
    tokens_.push_back({kind, true, span, text});
  }
  void supply(Kind kind, std::size_t count = 1) {
    for (; count > 0; --count) supply(kind, tokens_.empty() ? Span{} : tokens_.back().span);
  }

  void noteAmbiguity(Span span, const std::string& message, const std::string& line) {
    addAmbiguity(result_.ambiguities, span, message, line);
  }

  // If the whole program is one block that defines procedures, returns the block's commands, and
  // otherwise null. Dropping the block makes its variables globals.
  const Match* insideOfOnlyBlock(const Match& whole) {
    if (whole.takes != HoleKind::Commands) return nullptr;
    const std::vector<const Match*> commands = commandsIn(whole);
    if (commands.size() != 1 || !commands[0]->rule->isBlock()) return nullptr;
    const Match& inside = *commands[0]->children[commands[0]->rule->parsed->meaning[1].hole];
    if (std::ranges::none_of(commandsIn(inside), &Rule::definesProcedure, &Match::rule))
      return nullptr;
    note(*commands[0]);
    return &inside;
  }

  void phrase(const Match& match) {
    if (++work_ + tokens_.size() > largestGrowth * (lexemes_.size() + 1000)) throw TooManyTokens{};
    if (++depth_ > 12 * depthLimit) throw FatalError{tooDeep(spanOf(match), "commands are nested")};
    const Lexeme& first = lexemes_[match.begin];
    switch (match.takes) {
      case HoleKind::Name: tokens_.push_back({Kind::NAME, false, first.span, first.text()}); break;
      case HoleKind::Numeral:
        tokens_.push_back({Kind::NUMBER, false, first.span, first.text()});
        break;
      case HoleKind::Text:
        tokens_.push_back({Kind::STRING, false, first.span, keepText(insideOf(first))});
        break;
      case HoleKind::Expression: expression(match); break;
      case HoleKind::Commands: sequence(match); break;
      case HoleKind::Assertion: assertion(match); break;
      case HoleKind::Line:
      case HoleKind::Anything:
        addTokens(lexemes_, match.begin, match.end, Spelling::Plain, tokens_);
        break;
      // A list pattern ends in the rest of the list, which may be of any length, so the tail is
      // handled by iteration instead of recursion.
      case HoleKind::Part:
        for (const Match* part = &match; part;) part = apply(*part);
    }
    --depth_;
  }

  // Rewrites an assertion `{ P }` to `requires P`. `P` is matched in the `plain` dialect, because
  // an assertion may need more than the dialect's own conditions can express.
  void assertion(const Match& match) {
    if (!result_.hasAssertions) {
      plain_.emplace(source_, scanned_, builtIn("plain"),
                     Assumptions{.facts = {"@predicate"}, .callsAnything = true});
      plainMatcher_.emplace(*plain_, lexemes_);
    }
    result_.hasAssertions = true;
    if (!result_.firstBlock) result_.firstBlock = spanOf(match);
    const Match* inside =
        plainMatcher_->expressionAt(match.begin + (lexemes_.spell(match.begin, "{{") ? 2 : 1));
    const Lexeme& after = lexemes_[inside ? inside->end : match.begin + 1];
    if (!inside || !after.is("}")) {
      return result_.diagnostics.push_back(
          {Code::Syntax, after.span,
           "this assertion cannot be read from " + source_.quote(after.span) + " on"});
    }
    tokens_.push_back({Kind::REQUIRES, false, lexemes_[match.begin].span, "requires"});
    ++inAssertion_;
    phrase(*inside);
    --inAssertion_;
  }

  void sequence(const Match& match) {
    const std::vector<const Match*> commands = commandsIn(match);
    for (const Match* each : commands) {
      if (each->rule->isBlock() && lexemes_[each->begin].is("{"))
        noteBraces(*each, match, commands.size() == 1);
      noteBounds(*each);
      phrase(*each);
      if (each != commands.back()) supply(Kind::SEMICOLON);
    }
  }

  // Under `braced-equations = "assert"`, reports a block such as `{x = 5}`, which could also be a
  // Hoare assertion or a comment. As a whole body it can only be a block. Elsewhere it is an error
  // if the file assigns with another sign, and gets a warning if the file assigns with `=`.
  void noteBraces(const Match& block, const Match& body, bool isAlone) {
    const Span span = spanOf(block);
    if (!result_.firstBlock) result_.firstBlock = span;
    const bool isWholeBody = isAlone && body.begin > 0 &&
                             body.reach != Match::Reach::BeforeCommand &&
                             !lexemes_[body.begin - 1].isOneOf({"{", "(", "begin"});
    result_.hasBracedBody = result_.hasBracedBody || isWholeBody;
    if (!checksBraces_ || isWholeBody || !endOfBracedEquation(lexemes_, block.begin)) return;
    const std::string help =
        "state a fact with `requires`, `ensures` or `assert`; to assign, leave out the braces";
    result_.diagnostics.push_back(
        assignmentSign_
            ? Diagnostic{Code::BracedCondition, span,
                         source_.quote(span) + " is a condition in braces, not an assignment", help,
                         Note{*assignmentSign_, "this file assigns with this sign"}}
            : Diagnostic{Code::BracedAssignment, span,
                         source_.quote(span) + " is read as an assignment, not an assertion",
                         help});
  }

  void noteBounds(const Match& command) {
    result_.bounds.push_back({source_.positionOf(spanOf(command).begin), true});
    result_.bounds.push_back({source_.positionOf(spanOf(command).end), false});
  }

  void noteReach(const Match& body, const Match& owner) {
    using enum Match::Reach;
    if (body.reach == ByIndentation) {
      result_.settings["body"] = "indented";
      std::vector<const Match*> commands = commandsIn(body);
      std::erase_if(commands, [](const Match* each) { return each->takes == HoleKind::Assertion; });
      noteAmbiguity(lexemes_[commands[1]->begin].span,
                    "this command is taken to be in the body above, as it is indented like it",
                    R"(body = "indented", or "one" if a body is one command)");
    } else if (body.reach == Unclear && owner.rule->meaning != "if <b> then <c>") {
      noteAmbiguity(
          lexemes_[body.begin].span,
          "only this command is taken as the body; in some courses those after it are in it too",
          R"(body = "one", or "rest")");
    } else if (body.reach == Misleading || body.reach == SharesLine) {
      std::uint32_t next = body.end;
      while (lexemes_[next].is(";")) ++next;
      const std::string construct = source_.quote(lexemes_[owner.begin].span);
      const std::uint32_t start = lexemes_[body.begin - 1].span.end;
      const Note note{{start, start},
                      "to include it, put `{` here, and `}` after the last command of the body"};
      result_.diagnostics.push_back(
          body.reach == Misleading
              ? Diagnostic{Code::MisleadingLayout, lexemes_[next].span,
                           "misleading indentation: this command is indented like the body of " +
                               construct + ", but a body without braces is one command",
                           "if it comes after the " + construct + ", indent it like the " +
                               construct,
                           note}
              : Diagnostic{Code::AfterBody, lexemes_[next].span,
                           "this command shares a line with the body of " + construct +
                               ", but is not part of it",
                           "", note});
    }
  }

  static Kind signOf(const Match* part) {
    const Meaning& meaning = part->rule->parsed->meaning;
    return meaning.size() == 1 && part->rule->table == "operators" ? meaning[0].kind : Kind::NAME;
  }

  // Rewrites an expression. In the core grammar, `and` binds tighter than `or`, and arithmetic is
  // left-associative. If the dialect groups differently, brackets are inserted.
  void expression(const Match& match) {
    using enum Kind;
    const std::size_t ands = std::ranges::count(match.children, AND, signOf);
    const std::size_t ors = ands == 0 ? 0 : std::ranges::count(match.children, OR, signOf);
    const bool isMixed = ors > 0 && inAssertion_ == 0;
    if (isMixed) {
      noteAmbiguity(lexemes_[match.begin].span,
                    "`and` is taken to bind tighter than `or`; courses differ",
                    R"(precedence = "and-first", "level" or "or-first")");
    }
    const bool isLevel = isMixed && precedence_ == "level";
    const bool isOrFirst = isMixed && precedence_ == "or-first";
    const bool isRight = isMixed && precedence_ == "right";
    std::size_t sums = 0;
    std::size_t products = 0;
    if (isLevel || isOrFirst) supply(LEFT_PAREN, isLevel ? ands + ors : 1);
    for (const Match* each : match.children) {
      const Kind sign = signOf(each);
      const bool isProduct = sign >= TIMES && sign <= REMAINDER;
      const bool isSum = sign == PLUS || sign == MINUS;
      if (sign != NAME && !isProduct) supply(RIGHT_PAREN, std::exchange(products, 0));
      if (sign != NAME && !isProduct && !isSum) supply(RIGHT_PAREN, std::exchange(sums, 0));
      if (sign == AND ? isLevel || isOrFirst : sign == OR && isLevel) supply(RIGHT_PAREN);
      bracketed(*each, each->rule->parsed->isCompound && each->rule->table == "operands");
      const bool opens = groupsRight_ && (isSum || isProduct);
      if (opens) ++(isSum ? sums : products);
      if (opens || (isOrFirst && sign == AND) || (isRight && (sign == AND || sign == OR)))
        supply(LEFT_PAREN);
    }
    supply(RIGHT_PAREN, sums + products + (isOrFirst ? 1 : 0) + (isRight ? ands + ors : 0));
  }

  void bracketed(const Match& match, bool needsBrackets) {
    if (needsBrackets) supply(Kind::LEFT_PAREN, lexemes_[match.begin].span);
    phrase(match);
    if (needsBrackets) supply(Kind::RIGHT_PAREN);
  }

  // Records a numeral that the rule's meaning drops as the label of the command or expression.
  void noteLabel(const Match& phrase, const std::string& numeral) {
    const std::optional<mpz_class> label = parseInteger(numeral);
    const std::string& table = phrase.rule->table;
    if (label && label->fits_uint_p() && phrase.children.size() <= 2 &&
        (table == "commands" || table == "operands" || table == "prefixes"))
      result_.labels[source_.positionOf(spanOf(phrase).begin)] = label->get_ui();
  }

  // Records that the rule is used. Source text that its meaning drops is kept as a comment.
  void note(const Match& match) {
    const Rule& rule = *match.rule;
    if (inAssertion_ == 0 && result_.rules.try_emplace(&rule, lexemes_[match.begin].span).second &&
        !rule.ambiguityWarning.empty())
      noteAmbiguity(lexemes_[match.begin].span, rule.ambiguityWarning,
                    lineOf(rule.respelled(rule.pattern), true));
    bool isKept = false;
    for (std::size_t hole = 0; hole < match.children.size(); ++hole) {
      const Match& child = *match.children[hole];
      if (rule.parsed->usesHole[hole]) continue;
      if (child.rule) note(child);
      if (child.takes == HoleKind::Numeral) noteLabel(match, lexemes_[child.begin].text());
      isKept = isKept || child.takes == HoleKind::Anything || child.takes == HoleKind::Commands;
    }
    if (!isKept) return;
    std::istringstream lines(toUtf8(source_[spanOf(match)]));
    for (std::string line; std::getline(lines, line);) {
      std::ranges::replace(line, '\0', ' ');
      result_.comments.push_back({source_.positionOf(spanOf(match).begin), "// " + line});
    }
  }

  // Emits the rule's meaning. If the meaning ends in a part hole, returns that part's match for the
  // caller to emit, and otherwise null.
  const Match* apply(const Match& match) {
    note(match);
    const Rule& rule = *match.rule;
    const Meanings& parsed = *rule.parsed;
    if (!parsed.each.empty()) forEachVariable(match);
    if (rule.meaning.starts_with("printf <s>")) {
      formatted(match);
      return nullptr;
    }
    const bool isOutside = procedures_ == 0 && !rule.outside.empty();
    procedures_ += rule.definesProcedure() ? 1 : 0;
    const Match* last = fill(match, isOutside ? parsed.outside : parsed.meaning);
    procedures_ -= rule.definesProcedure() ? 1 : 0;
    return last;
  }

  const Match* fill(const Match& match, const Meaning& meaning) {
    std::uint32_t next = match.begin;
    for (const Piece& piece : meaning) {
      if (!piece.isHole()) {
        addToken(piece, match, next);
        continue;
      }
      const Match& child = *match.children[piece.hole];
      if (&piece == &meaning.back() && piece.role == Piece::Role::Hole &&
          child.takes == HoleKind::Part)
        return &child;
      if (child.takes == HoleKind::Commands) noteReach(child, match);
      if (piece.role == Piece::Role::Body) {
        body(child, match);
      } else {
        bracketed(child, piece.role == Piece::Role::Operand && child.children.size() > 1);
      }
      next = child.end;
    }
    return nullptr;
  }

  // Emits one token of a meaning. The tokens take their source spans, in order, from the words and
  // signs that the pattern has between the same holes. So in `if (b) c`, the token `then` gets the
  // span of `)`.
  void addToken(const Piece& piece, const Match& match, std::uint32_t& next) {
    std::uint32_t limit = match.end;
    for (std::size_t hole = match.children.size(); hole-- > 0;) {
      const Match& child = *match.children[hole];
      if (child.begin >= next && child.end > child.begin && match.rule->parsed->usesHole[hole])
        limit = child.begin;
    }
    while (next < limit && piece.kind != Kind::SEMICOLON && lexemes_[next].is(";")) ++next;
    const std::string_view text = textOf(piece, match);
    if (next >= limit)
      return supply(piece.kind, lexemes_[next > match.begin ? next - 1 : next].span, text);
    Span span = lexemes_[next].span;
    for (++next; next < limit && lexemes_[next].isJoined && lexemes_[next].isSign() &&
                 lexemes_[next - 1].isSign();
         ++next)
      span.end = lexemes_[next].span.end;
    tokens_.push_back({piece.kind, false, span, text});
  }

  std::string_view textOf(const Piece& piece, const Match& match) {
    if (piece.role == Piece::Role::Token) return piece.text;
    std::string text;
    if (piece.role == Piece::Role::Private) {
      std::string_view& known = privateNames_[piece.text];
      // Add primes until the name is unused. The word table holds only the source's words and the
      // other private names at this point.
      for (text = piece.text.substr(1) + "'"; known.empty() && tokens_.words->find(text);)
        text += '\'';
      return known.empty() ? known = keepText(text) : known;
    }
    forEachPiece(
        piece.text, [&](std::string_view fixed) { text += fixed; },
        [&](const std::string& name, auto, auto) {
          const std::vector<Item>& items = match.rule->items;
          const auto hole = std::ranges::find(items, name, &Item::hole);
          const std::u32string_view own = source_[spanOf(
              *match.children[std::count_if(items.begin(), hole, std::mem_fn(&Item::isHole))])];
          text += piece.kind == Kind::NAME ? canonicalName(own) : toUtf8(own);
        });
    return keepText(text);
  }

  // Emits a body in braces. None are added to a block, which has its own, or to a body that is just
  // an array declaration, which declares a global.
  void body(const Match& child, const Match& owner) {
    const bool isOpen = child.takes == HoleKind::Part || owner.rule->isOpen();
    const Match* only = child.takes == HoleKind::Part          ? &child
                        : isOpen && child.children.size() == 1 ? child.children[0]
                                                               : nullptr;
    const bool isArray = only && only != &child && only->rule->startsWith({Kind::ARRAY});
    const bool needsBraces = !isArray && (!only || !only->rule->isBlock());
    if (needsBraces) supply(Kind::LEFT_BRACE);
    if (only == &child) noteBounds(child);
    phrase(child);
    const std::uint32_t last = isOpen || child.end == owner.end ? child.end - 1 : child.end;
    if (needsBraces) supply(Kind::RIGHT_BRACE, lexemes_.peek(last).span);
  }

  // Writes the rule's `each` for every variable, in the order of their first occurrences.
  void forEachVariable(const Match& match) {
    static const Rule each = ruleOf("commands", "<x>", "<x>");
    std::set<const Word*> seen;
    for (std::uint32_t index = 0; index < lexemes_.size(); ++index, ++work_) {
      const Lexeme& lexeme = lexemes_[index];
      if (!lexeme.isWord() || !seen.insert(lexeme.word).second ||
          (grammar_.vocabulary.isKeyword(lexeme) && !grammar_.vocabulary.isVariable(lexeme)))
        continue;
      const Match name{HoleKind::Name, {}, false, index, index + 1};
      const std::array children{&name};
      const std::size_t first = tokens_.size();
      fill({HoleKind::Part, {}, false, index, index + 1, &each, children},
           match.rule->parsed->each);
      supply(Kind::SEMICOLON);
      for (Token& token : std::span(tokens_).subspan(first)) token.span = spanOf(match);
    }
  }

  // Rewrites `printf "…%d…", e` to a `put` command. Each `%d` takes the next expression.
  void formatted(const Match& match) {
    std::vector<const Match*> values;
    const Lexeme* format = nullptr;
    for (std::vector pending{&match}; !pending.empty();) {
      const Match& each = *pending.back();
      pending.pop_back();
      if (each.takes == HoleKind::Text && !format) format = &lexemes_[each.begin];
      if (each.takes == HoleKind::Expression) values.push_back(&each);
      if (each.takes != HoleKind::Part) continue;
      note(each);
      pending.insert(pending.end(), each.children.rbegin(), each.children.rend());
    }
    const std::string whole = insideOf(*format);
    std::string text;
    std::size_t used = 0;
    supply(Kind::PUT, lexemes_[match.begin].span, "put");
    for (std::size_t at = 0; at < whole.size(); ++at) {
      const bool isDirective = whole[at] == '%';
      if (isDirective) ++at;
      if (!isDirective || whole[at] == '%') {
        text += whole[at];
        continue;
      }
      if (whole[at] != 'd' || ++used > values.size()) return refuseFormat(*format);
      supply(Kind::STRING, format->span, keepText(std::exchange(text, "")));
      supply(Kind::COMMA);
      phrase(*values[used - 1]);
      supply(Kind::COMMA);
    }
    supply(Kind::STRING, format->span, keepText(text));
    if (used < values.size()) refuseFormat(*format);
  }

  void refuseFormat(const Lexeme& format) {
    result_.diagnostics.push_back(
        {Code::String, format.span,
         "this text must have one `%d` for each value, and no other directive"});
  }

  const Grammar& grammar_;
  const Source& source_;
  const Scanned& scanned_;
  const Lexemes& lexemes_;
  const std::string precedence_;
  const bool groupsRight_, checksBraces_;
  const std::optional<Span> assignmentSign_;
  std::optional<Grammar> plain_;
  std::optional<Matcher> plainMatcher_;
  Rewritten result_;
  Tokens& tokens_ = result_.tokens;
  std::map<std::string, std::string_view> privateNames_;
  std::size_t work_ = 0, depth_ = 0;
  // How many procedures and assertions enclose the current match.
  int procedures_ = 0, inAssertion_ = 0;
};

}  // namespace

std::optional<Rewritten> rewrite(const Grammar& grammar, const Scanned& scanned,
                                 const Match& whole) {
  try {
    return Rewriter(grammar, scanned).run(whole);
  } catch (const TooManyTokens&) {
    return std::nullopt;
  }
}

}  // namespace imp::dialect
