#include "frontend/dialect/meaning.h"

#include "frontend/dialect/dialect_file.h"
#include "frontend/dialect/reading.h"
#include "frontend/text/characters.h"

namespace imp::dialect {
namespace {

using Role = Piece::Role;

struct MeaningError {
  std::string message;
};

bool isOperator(Kind kind) {
  return (kind >= Kind::EQUAL && kind <= Kind::QUESTION) && kind != Kind::IMPLIES;
}

int depthChange(Kind kind) {
  using enum Kind;
  if (kind == LEFT_PAREN || kind == LEFT_BRACKET || kind == LEFT_BRACE) return 1;
  return kind == RIGHT_PAREN || kind == RIGHT_BRACKET || kind == RIGHT_BRACE ? -1 : 0;
}

class MeaningParser {
 public:
  MeaningParser(const std::vector<Item>& items, Spelling spelling) : spelling_(spelling) {
    std::ranges::copy_if(items, std::back_inserter(holes_), &Item::isHole);
  }

  Meaning run(const std::string& text, const std::string& table) const {
    if (text.empty()) return {};
    Meaning pieces;
    const Tokens tokens = tokensOf(Source("", fromUtf8(text)), table);
    for (const Token& token : tokens) pieces.push_back(pieceOf(token));
    markBodiesAndOperands(pieces);
    return pieces;
  }

 private:
  Tokens tokensOf(const Source& source, const std::string& table) const {
    const bool hasCommands = table == "commands" || source.text().find(U"<c") != std::string::npos;
    if (spelling_ == Spelling::Plain && (hasCommands || table == "operands")) {
      Reading reading =
          read(source, builtIn("plain"), {.isPredicate = !hasCommands, .isMeaning = true});
      if (reading.rewritten) {
        Tokens& tokens = reading.rewritten->tokens;
        tokens.pop_back();
        if (!hasCommands) tokens.erase(tokens.begin());
        return std::move(tokens);
      }
    }
    Lexicon lexicon = spelling_ == Spelling::Plain ? builtIn("plain").lexicon() : Lexicon{};
    if (table == "operators") std::erase(lexicon.comments, "#");
    lexicon.hasHoles = true;
    const Scanned scanned = scan(source, lexicon);
    if (scanned.openComment) throw MeaningError{"a comment in this meaning is never closed"};
    Tokens tokens;
    tokens.words = scanned.words;
    addTokens(scanned.lexemes, 0, scanned.lexemes.size() - 1, spelling_, tokens);
    // Insert the `do` that the core grammar requires, in a meaning such as
    // `while <b> <clauses> { <c> }`.
    const auto brace = std::ranges::find(tokens, Kind::LEFT_BRACE, &Token::kind);
    if (brace != tokens.end() && tokens.front().is({Kind::WHILE, Kind::FOR, Kind::LOOP}) &&
        std::ranges::count(tokens, Kind::DO, &Token::kind) == 0)
      tokens.insert(brace, {Kind::DO, true, {}, "do"});
    return tokens;
  }

  Piece pieceOf(const Token& token) const {
    Piece piece{Role::Token, token.kind, std::string(token.text)};
    if (!token.is({Kind::NAME, Kind::STRING})) return piece;
    if (token.kind == Kind::NAME && token.text.starts_with('$')) piece.role = Role::Private;
    forEachPiece(
        token.text, [](auto) {},
        [&](const std::string& name, std::string_view before, std::string_view after) {
          piece.hole = std::ranges::find(holes_, name, &Item::hole) - holes_.begin();
          if (piece.hole == holes_.size())
            throw MeaningError{"the pattern has no hole `<" + name + ">`"};
          const bool isWhole = token.kind == Kind::NAME && before.empty() && after.empty();
          piece.role = isWhole ? Role::Hole : Role::Spliced;
        });
    return piece;
  }

  void markBodiesAndOperands(Meaning& pieces) const {
    using enum Kind;
    const auto kindAt = [&](std::size_t index) {
      return index < pieces.size() ? pieces[index].kind : END_OF_FILE;
    };
    for (std::size_t index = 0; index < pieces.size(); ++index) {
      if (pieces[index].role != Role::Hole) continue;
      const Item& hole = holes_[pieces[index].hole];
      const Token before{kindAt(index - 1), false, {}, {}};
      if (hole.takes == HoleKind::Expression) {
        if (isOperator(before.kind) || isOperator(kindAt(index + 1)))
          pieces[index].role = Role::Operand;
      } else if (hole.takes == HoleKind::Commands && before.is({DO, THEN, ELSE, IN, CATCH})) {
        pieces[index].role = Role::Body;
      } else if (hole.table == "commands" && before.kind == LEFT_BRACE && index > 1 &&
                 kindAt(index + 1) == RIGHT_BRACE) {
        // Turn `{ <command> }` into a single `Body` piece, so that a command that is already a
        // block does not get a second pair of braces.
        pieces[--index] = {Role::Body, NAME, "", pieces[index].hole};
        const auto after = pieces.begin() + static_cast<std::ptrdiff_t>(index) + 1;
        pieces.erase(after, after + 2);
      }
    }
  }

  Spelling spelling_;
  std::vector<Item> holes_;
};

// Whether the meaning has an operator outside all brackets. `[0] * n` counts as a single value.
bool isCompound(const Meaning& pieces) {
  int depth = 0;
  return !pieces.empty() && pieces.front().kind != Kind::LEFT_BRACKET &&
         std::ranges::any_of(pieces, [&](const Piece& piece) {
           depth += depthChange(piece.kind);
           return depth == 0 && &piece != pieces.data() &&
                  (isOperator(piece.kind) || piece.isHole() || isOperator(pieces.front().kind));
         });
}

// Returns the keyword that the word at `index` spells, or nothing if the word is used as a variable
// there.
std::optional<Kind> keywordAt(const Lexemes& lexemes, std::size_t index) {
  const Lexeme& word = lexemes[index];
  const Lexeme& next = lexemes.peek(index + 1);
  if (word.isOneOf({"length", "old", "read"}) && next.is("(") &&
      (!word.is("read") || lexemes.peek(index + 2).is(")")))
    return Kind::BUILT_IN;
  const bool isVariable = lexemes.spell(index + 1, ":=") ||
                          (word.isOneOf({"res", "val", "ref", "const"}) && !next.isWord());
  return isVariable && !isReserved(word.text()) ? std::nullopt : coreKindOf(word.folded());
}

}  // namespace

std::string insideOf(const Lexeme& text) {
  std::u32string inside = fromUtf8(text.text());
  const bool isSingle = inside.front() == U'\'';
  inside = inside.substr(1, inside.size() - 2);
  for (std::size_t at = 0; isSingle && (at = inside.find(U"''", at)) != std::string::npos; ++at)
    inside.erase(at, 1);
  return toUtf8(inside);
}

const Meaning* plainMeaningOf(const std::string& spelling) {
  static const std::map<std::string, Meaning> all = [] {
    std::map<std::string, Meaning> meanings;
    for (const Rule& rule : builtIn("plain").rules) {
      const Meaning& pieces = rule.parsed->meaning;
      if (rule.items.empty() || (!pieces.empty() && pieces.front().isHole())) continue;
      const Meaning first(pieces.begin(), pieces.begin() + (pieces.empty() ? 0 : 1));
      for (const std::vector<std::string>& lexemes : rule.items.front().spellings) {
        std::string joined;
        for (const std::string& each : lexemes) joined += each;
        // The meaning as a prefix wins: in the middle of a phrase, `!` means `not` and not `print`.
        if (rule.table == "prefixes" || !meanings.contains(joined)) meanings[joined] = first;
      }
    }
    return meanings;
  }();
  const auto found = all.find(spelling);
  return found == all.end() ? nullptr : &found->second;
}

void addTokens(const Lexemes& lexemes, std::size_t begin, std::size_t end, Spelling spelling,
               Tokens& tokens) {
  constexpr std::size_t longestSign = 3;
  for (std::size_t index = begin; index < end; ++index) {
    const Lexeme& lexeme = lexemes[index];
    const auto add = [&](Kind kind, std::string_view text) {
      tokens.push_back({kind,
                        false,
                        {lexeme.span.begin, lexemes[index].span.end},
                        tokens.words->intern(text)->text});
    };
    const auto addPlain = [&](const std::string& text) {
      const Meaning* meaning = spelling == Spelling::Plain ? plainMeaningOf(text) : nullptr;
      if (meaning && !meaning->empty()) add(meaning->front().kind, meaning->front().text);
      return meaning != nullptr;
    };
    if (lexeme.kind == Lexeme::Kind::Text) {
      add(Kind::STRING, insideOf(lexeme));
    } else if (lexeme.kind == Lexeme::Kind::Numeral) {
      add(Kind::NUMBER, lexeme.text());
    } else if (!lexeme.isWord()) {
      std::vector<std::string> signs{lexeme.text()};
      while (signs.size() < longestSign && index + 1 < end && lexeme.isSign() &&
             lexemes[index + 1].isSign() && lexemes[index + 1].isJoined)
        signs.push_back(signs.back() + lexemes[++index].text());
      for (; signs.size() > 1 && !coreKindOf(signs.back()) &&
             (spelling == Spelling::Core || !plainMeaningOf(signs.back()));
           --index)
        signs.pop_back();
      const std::optional<Kind> kind = coreKindOf(signs.back());
      if (kind || !addPlain(signs.back())) add(kind.value_or(Kind::UNKNOWN), signs.back());
    } else if (const std::optional<Kind> kind = keywordAt(lexemes, index)) {
      add(*kind, lexeme.folded());
    } else if (coreKindOf(lexeme.folded()) || lexemes.spell(index + 1, ":=") ||
               !addPlain(lexeme.folded())) {
      add(Kind::NAME, lexeme.text());
    }
  }
}

std::optional<std::string> parseMeanings(Rule& rule, Spelling spelling) {
  const MeaningParser parser(rule.items, spelling);
  Meanings parsed{};
  try {
    parsed.meaning = parser.run(rule.meaning, rule.table);
    parsed.outside = parser.run(rule.outside, rule.table);
    parsed.needs = MeaningParser({}, spelling).run(rule.needs, "commands");
    if (!rule.each.empty())
      parsed.each = MeaningParser(itemsOf("<x>", ""), spelling).run(rule.each, "commands");
  } catch (const MeaningError& mistake) {
    return mistake.message;
  }
  parsed.isCompound = isCompound(parsed.meaning);
  for (const Item& item : rule.items) {
    if (item.isHole())
      parsed.usesHole.push_back(rule.meaning.find("<" + item.hole + ">") != std::string::npos);
  }
  rule.parsed = std::make_shared<const Meanings>(std::move(parsed));
  return std::nullopt;
}

Rule ruleOf(const std::string& table, const std::string& pattern, const std::string& meaning) {
  Rule rule{table, pattern, meaning, itemsOf(pattern, table)};
  parseMeanings(rule, Spelling::Core);
  return rule;
}

}  // namespace imp::dialect
