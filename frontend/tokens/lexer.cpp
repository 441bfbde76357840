// Drives the generated lexer, and skips comments for it.
#include "ImpLexer.h"
#include "frontend/text/characters.h"
#include "frontend/tokens/token.h"
#include "lang/suggestion.h"

namespace imp {
namespace {

std::u32string withoutInvisible(const std::u32string& text, std::vector<std::uint32_t>& removed) {
  std::u32string kept;
  kept.reserve(text.size());
  for (const char32_t character : text) {
    if (isInvisible(character)) {
      removed.push_back(static_cast<std::uint32_t>(kept.size()));
    } else {
      kept += character;
    }
  }
  return kept;
}

std::u32string_view trimEnd(std::u32string_view text) {
  while (!text.empty() && isSpace(text.back())) text.remove_suffix(1);
  return text;
}

class Scanner {
 public:
  Scanner(const Source& source, std::vector<Comment>& comments, Diagnostics& diagnostics)
      : source_(source),
        comments_(comments),
        diagnostics_(diagnostics),
        text_(withoutInvisible(source.text(), removed_)),
        input_(toUtf8(text_)),
        lexer_(&input_) {
    lexer_.removeErrorListeners();
  }

  Tokens run() {
    for (auto token = lexer_.nextToken(); token->getType() != antlr4::Token::EOF;
         token = lexer_.nextToken()) {
      take(static_cast<Kind>(token->getType()), token->getStartIndex(), token->getStopIndex() + 1);
    }
    const std::uint32_t end = tokens_.empty() ? 0 : tokens_.back().span.end;
    tokens_.push_back({.kind = Kind::END_OF_FILE, .span = {end, end}, .firstOnLine = true});
    return std::move(tokens_);
  }

 private:
  char32_t at(std::size_t index) const { return index < text_.size() ? text_[index] : U'\n'; }

  Span spanOf(std::size_t begin, std::size_t end) const {
    const auto original = [&](std::size_t index) {
      return static_cast<std::uint32_t>(
          index + (std::ranges::upper_bound(removed_, index) - removed_.begin()));
    };
    return {original(begin), original(end - 1) + 1};
  }

  void take(Kind kind, std::size_t begin, std::size_t end) {
    noteLineBreaks(begin);
    consumed_ = end;
    const bool isDashes = kind == Kind::MINUS && at(begin) == U'-' && at(end) == U'-' &&
                          isSpace(at(begin - 1)) && isSpace(at(end + 1));
    if (kind == Kind::HASH && hashMeansNotEqual(end)) kind = Kind::NOT_EQUAL;
    if (kind == Kind::BLOCK_COMMENT) {
      blockComment(begin);
    } else if (kind == Kind::LINE_COMMENT || kind == Kind::HASH || isDashes) {
      lineComment(begin, isDashes ? end + 1 : end);
    } else {
      const Span span = spanOf(begin, end);
      if (kind == Kind::NAME) checkName(span);
      trackCondition(kind, begin, end);
      tokens_.push_back({kind, span, !lineHasCode_, inCondition_});
      lineHasCode_ = true;
    }
  }

  void noteLineBreaks(std::size_t upTo) {
    const auto breaks = std::count(&text_[consumed_], &text_[upTo], U'\n');
    if (breaks > 0) lineHasCode_ = false;
    if (breaks > 1) comments_.push_back({source_.positionOf(spanOf(upTo - 1, upTo).begin), ""});
  }

  void checkName(Span span) {
    // A full-width or Arabic digit would otherwise be a variable, and so be 0.
    if (const char32_t first = source_.at(span.begin);
        isNameCharacter(first) && !canStartName(first)) {
      const Span place{span.begin, span.begin + 1};
      diagnostics_.report({Code::UnknownCharacter, place,
                           source_.quote(place) + " can start neither a name nor a numeral",
                           "write numerals with the digits `0` to `9`"});
    }
    for (std::uint32_t offset = span.begin; offset < span.end; ++offset) {
      const char32_t character = source_.at(offset);
      if (character < 0x80 || isNameCharacter(character) || isInvisible(character) ||
          isPrime(character)) {
        continue;
      }
      const Span place{offset, offset + 1};
      diagnostics_.report(
          {Code::UnknownCharacter, place, source_.quote(place) + " cannot be part of a name"});
      return;
    }
  }

  std::string wordAt(std::size_t begin, std::size_t end) const {
    return lowerCase(toUtf8(std::u32string_view(text_).substr(begin, end - begin)));
  }
  Kind wordKind(std::size_t begin, std::size_t end) const {
    return keywordKind(wordAt(begin, end));
  }

  // A condition runs from `if`, `elif` or `while` to the first token that cannot continue an
  // expression.
  void trackCondition(Kind kind, std::size_t begin, std::size_t end) {
    const std::string word = kind == Kind::NAME ? wordAt(begin, end) : "";
    const Token token{kind == Kind::NAME ? keywordKind(word) : kind, {}};
    // Where an operand is due, `elif` is a variable.
    const bool isElif =
        !isOperandDue_ && kind == Kind::NAME && placedKeywordKind(word) == Kind::ELIF;
    isOperandDue_ =
        token.is({Kind::PRINT, Kind::ASSERT, Kind::UNTIL, Kind::AND, Kind::OR, Kind::NOT,
                  Kind::DIVIDE, Kind::REMAINDER}) ||
        (kind != Kind::NAME &&
         !token.is({Kind::NUMBER, Kind::STRING, Kind::SEMICOLON, Kind::RIGHT_PAREN,
                    Kind::RIGHT_BRACKET, Kind::RIGHT_BRACE, Kind::INCREMENT, Kind::DECREMENT}));
    if ((token.is({Kind::IF, Kind::WHILE}) || isElif) && (!inCondition_ || afterOperand_)) {
      inCondition_ = true;
      afterOperand_ = false;
      return;
    }
    const bool calls = kind == Kind::LEFT_PAREN && begin > 0 && isNameCharacter(at(begin - 1));
    const bool isPrefix = !calls && token.is({Kind::NOT, Kind::BANG, Kind::LEFT_PAREN});
    const bool isInfixWord = token.is({Kind::AND, Kind::OR, Kind::DIVIDE, Kind::REMAINDER});
    const bool isOperand = kind == Kind::NUMBER ||
                           (kind == Kind::NAME && !isPrefix && !(isInfixWord && afterOperand_));
    const bool isClause = token.is({Kind::INVARIANT, Kind::DECREASES}) && afterOperand_;
    if (token.is({Kind::SEMICOLON, Kind::LEFT_BRACE, Kind::ASSIGN}) ||
        (afterOperand_ && (isOperand || isPrefix) && !isClause)) {
      inCondition_ = false;
    }
    afterOperand_ = (isOperand && !isClause) || token.is({Kind::RIGHT_PAREN, Kind::RIGHT_BRACKET});
  }

  // Only in a condition, after an operand, and before `then` or `do` on the same line.
  bool hashMeansNotEqual(std::size_t index) {
    if (!inCondition_ || !afterOperand_) return false;
    if (index < knownKeyword_) return true;
    while (at(index) != U'\n' && (at(index) != U'/' || at(index + 1) != U'/')) {
      std::size_t end = index;
      while (isNameCharacter(at(end))) ++end;
      if (Token{wordKind(index, end), {}}.is({Kind::THEN, Kind::DO})) {
        knownKeyword_ = end;
        return true;
      }
      index = std::max(end, index + 1);
    }
    return false;
  }

  void keepComment(std::size_t begin, std::u32string_view opener, std::u32string_view text) {
    std::u32string kept(trimEnd(text));
    // Written out again, enough zero bytes would make the file read as UTF-16.
    std::ranges::replace(kept, U'\0', U'\uFFFD');
    comments_.push_back({source_.positionOf(spanOf(begin, begin + 1).begin),
                         toUtf8(opener) + toUtf8(kept), lineHasCode_});
  }

  void skipTo(std::size_t index) {
    input_.seek(index);
    consumed_ = index;
  }

  void lineComment(std::size_t begin, std::size_t inside) {
    const std::size_t end = std::min(text_.find(U'\n', inside), text_.size());
    const bool isShebang = begin == 0 && at(0) == U'#' && at(1) == U'!';
    keepComment(begin, isShebang ? U"#" : U"//",
                std::u32string_view(text_).substr(inside, end - inside));
    skipTo(end);
  }

  void blockComment(std::size_t begin) {
    const char32_t opener = at(begin);
    const char32_t closer = opener == U'(' ? U')' : U'/';
    std::size_t end = begin + 2;
    for (std::size_t depth = 1; depth > 0;) {
      if (end >= text_.size()) {
        diagnostics_.report({Code::OpenComment, spanOf(begin, begin + 2),
                             "this comment is never closed",
                             "end it with `*" + visible(closer) + "`; block comments nest"});
        throw GiveUp{};
      }
      const bool opens = at(end) == opener && at(end + 1) == U'*';
      const bool closes = at(end) == U'*' && at(end + 1) == closer;
      if (opens) ++depth;
      if (closes) --depth;
      end += opens || closes ? 2 : 1;
    }
    const std::u32string inside = text_.substr(begin + 2, end - begin - 4);
    keepBlockComment(begin, inside, opener == U'/');
    if (inside.find(U'\n') != std::u32string::npos) lineHasCode_ = false;
    skipTo(end);
  }

  // Text that would open or close a `/* */` comment is kept as `//` lines instead.
  void keepBlockComment(std::size_t begin, std::u32string_view inside, bool isCore) {
    const std::u32string closed = std::u32string(inside) + U"*/";
    if (isCore ||
        (closed.find(U"/*") == std::u32string::npos && closed.find(U"*/") == inside.size())) {
      keepComment(begin, U"/*", closed);
      return;
    }
    for (std::size_t first = 0; first <= inside.size();) {
      const std::size_t last = std::min(inside.find(U'\n', first), inside.size());
      keepComment(begin, U"//", inside.substr(first, last - first));
      first = last + 1;
    }
  }

  const Source& source_;
  std::vector<Comment>& comments_;
  Diagnostics& diagnostics_;
  std::vector<std::uint32_t> removed_;  // Where in `text_` an invisible character was.
  std::u32string text_;
  antlr4::ANTLRInputStream input_;
  imp_grammar::ImpLexer lexer_;
  Tokens tokens_;
  std::size_t consumed_ = 0;
  std::size_t knownKeyword_ = 0;  // A `then` or `do` ends here, on the line being read.
  bool lineHasCode_ = false;
  bool inCondition_ = false;
  bool afterOperand_ = false, isOperandDue_ = true;
};

}  // namespace

Tokens lex(const Source& source, std::vector<Comment>& comments, Diagnostics& diagnostics) {
  return Scanner(source, comments, diagnostics).run();
}

}  // namespace imp
