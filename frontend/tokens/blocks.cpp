// Matches every opener with its closer, and rewrites both as braces: in a file that closes its
// loops, `do` becomes `do {` and `od` becomes `}`. The result is balanced even if the source is
// not, so the parser can go on to find other errors.
#include "frontend/text/characters.h"
#include "frontend/tokens/token.h"

namespace imp {
namespace {

using enum Kind;

struct Frame {
  Kind closer;
  Token opener;  // The bracket, or the construct's first word.
  bool isExpression = false;
  bool hasElse = false;
  std::size_t openIfs = 0;  // In the command being read, still able to take an `else`.
};

class Bracketer {
 public:
  Bracketer(const Tokens& tokens, const Source& source, Diagnostics& diagnostics)
      : tokens_(tokens), source_(source), diagnostics_(diagnostics) {
    std::ptrdiff_t spareEnds = 0;
    for (const Token& token : tokens) {
      if (token.is({FI, OD, NI, END})) closerWords_.try_emplace(token.kind, token.span);
      if (token.is({BEGIN, END})) spareEnds += token.kind == END ? 1 : -1;
    }
    endCloses_ = spareEnds > 0;
    frames_.push_back({END_OF_FILE, tokens.back()});
  }

  Tokens run() {
    for (const Token& token : tokens_) take(token);
    return std::move(result_);
  }

 private:
  void take(const Token& token) {
    if (token.startsCommand || token.is({SEMICOLON, THEN, DO, IN, ELSE, ELIF})) closeExpressions();
    if (token.startsCommand) startCommand(token);
    switch (token.kind) {
      case SEMICOLON:
        awaitingBody_ = false;
        if (!result_.empty() && result_.back().kind != SEMICOLON) result_.push_back(token);
        break;
      case LEFT_PAREN: open(token, RIGHT_PAREN); break;
      case LEFT_BRACE: open(token, RIGHT_BRACE); break;
      case BEGIN: open(token, END); break;
      case REPEAT: open(token, UNTIL); break;
      case TRY: open(token, CATCH); break;
      case THEN: openBody(token, {IF}, FI); break;
      case DO: openBody(token, {WHILE, FOR, LOOP}, OD); break;
      case IN: openBody(token, {NEWVAR}, NI); break;
      case ELIF:
      case ELSE: alternative(token); break;
      case WHILE_LAST:
        dropSemicolon();
        result_.push_back(token);
        break;
      case CATCH:
      case RIGHT_PAREN:
      case RIGHT_BRACE:
      case END:
      case FI:
      case OD:
      case NI:
      case UNTIL:
      case END_OF_FILE: close(token); break;
      default: result_.push_back(token);
    }
  }

  void supply(Kind kind, const Token& cause) {
    result_.push_back({.kind = kind, .span = cause.span, .supplied = true});
  }

  void startCommand(const Token& token) {
    if (!awaitingBody_) {
      frames_.back().openIfs = 0;
      if (!result_.empty() && !result_.back().is({SEMICOLON, LEFT_BRACE, REPEAT, TRY}))
        separate(token);
    }
    awaitingBody_ = token.is({IF, WHILE, NEWVAR, FOR, LOOP, DO_FIRST, PROC});
    if (awaitingBody_) header_ = token;
    if (token.kind == IF) ++frames_.back().openIfs;
  }

  void separate(const Token& token) {
    const Token last = result_.back();
    const bool closed = last.kind == RIGHT_BRACE || source_.at(last.span.end - 1) == U')';
    // After a name that starts a command, the parser has the better message.
    if (!token.firstOnLine && !closed && (last.kind != NAME || !last.startsCommand) &&
        last.is({NAME, NUMBER, TRUE, FALSE, SKIP_, INPUT_VALUE, RIGHT_BRACKET, STRING, BREAK,
                 CONTINUE, HALT, ABORT})) {
      const bool multiplies = token.kind == LEFT_PAREN && last.is({NAME, NUMBER});
      diagnostics_.report({Code::MissingSemicolon,
                           token.span,
                           "expected `;` before " + source_.quote(token.span),
                           multiplies ? "to multiply, write `*`"
                                      : "two commands on one line need a `;` between them",
                           {},
                           Fix{{last.span.end, last.span.end}, multiplies ? " * " : ";"}});
    }
    supply(SEMICOLON, token);
  }

  static bool isBracket(const Frame& frame) {
    return frame.opener.is({LEFT_PAREN, LEFT_BRACE, BEGIN});
  }

  void open(Token token, Kind closer) {
    frames_.push_back({closer, token, token.kind == LEFT_PAREN && !token.startsCommand});
    ++awaited_[closer];
    if (isBracket(frames_.back()) && ++brackets_ > depthLimit) {
      refuseDepth(token.span, "brackets are nested", diagnostics_);
    }
    if (token.startsCommand && !token.is({REPEAT, TRY})) token.kind = LEFT_BRACE;
    result_.push_back(token);
  }

  void openBody(const Token& token, std::initializer_list<Kind> constructs, Kind ownCloser) {
    result_.push_back(token);
    if (token.kind == THEN && std::exchange(inClosedElif_, false)) return supply(LEFT_BRACE, token);
    const bool hasOwn = closerWords_.contains(ownCloser);
    if ((!hasOwn && !endCloses_) || !awaitingBody_ || !header_.is(constructs)) return;
    if (header_.kind == IF && frames_.back().openIfs > 0) --frames_.back().openIfs;
    frames_.push_back({hasOwn ? ownCloser : END, header_});
    ++awaited_[frames_.back().closer];
    supply(LEFT_BRACE, token);
    awaitingBody_ = false;
  }

  void dropSemicolon() {
    if (!result_.empty() && result_.back().kind == SEMICOLON) result_.pop_back();
  }

  void alternative(const Token& token) {
    dropSemicolon();
    Frame& frame = frames_.back();
    const bool isOwn = frame.openIfs == 0 && frame.opener.kind == IF && !frame.hasElse;
    if (isOwn) supply(RIGHT_BRACE, token);
    result_.push_back(token);
    awaitingBody_ = !isOwn;
    if (token.kind == ELIF) {
      header_ = token;
      inClosedElif_ = isOwn;
      return;
    }
    if (frame.openIfs > 0) --frame.openIfs;
    if (isOwn) supply(LEFT_BRACE, token);
    frame.hasElse = frame.hasElse || isOwn;
  }

  void close(Token token) {
    if (token.kind != END_OF_FILE && awaited_[token.kind] == 0) {
      diagnostics_.report(
          {Code::StrayCloser,
           token.span,
           source_.quote(token.span) + " has nothing to close",
           token.is({FI, OD, NI, END})
               ? "only a construct written with `then`, `do` or `in` takes a closing word"
               : "",
           {},
           Fix{token.span, ""}});
      return;
    }
    while (frames_.back().closer != token.kind) abandon(token);
    if (token.kind != END_OF_FILE) {
      const Frame frame = pop();
      if (!frame.isExpression) {
        // A closer to the left of its opener's line was probably meant for an outer one.
        if (!suspect_ && token.firstOnLine && indentation(token) < indentation(frame.opener)) {
          suspect_ = frame;
        }
        if (!token.is({UNTIL, CATCH})) token.kind = RIGHT_BRACE;
        awaitingBody_ = token.kind == CATCH;
      }
    }
    result_.push_back(token);
  }

  std::uint32_t indentation(const Token& token) const {
    return source_.indentation(token.span.begin, 8);
  }

  Frame pop() {
    const Frame frame = frames_.back();
    frames_.pop_back();
    --awaited_[frame.closer];
    if (isBracket(frame)) --brackets_;
    return frame;
  }

  void closeExpressions() {
    while (frames_.back().isExpression) abandon(result_.back());
  }

  std::string closerName(Kind closer) const {
    if (const auto word = closerWords_.find(closer); word != closerWords_.end()) {
      return source_.quote(word->second);
    }
    if (closer == RIGHT_PAREN) return "`)`";
    if (closer == RIGHT_BRACE) return "`}`";
    if (closer == CATCH) return "`catch`";
    return closer == UNTIL ? "`until`" : "`end`";
  }

  // Whether the layout says that all since the opener, which is not far back, is inside it.
  bool isAllInside(Span opener) const {
    constexpr std::ptrdiff_t furthest = 2000;
    const std::uint32_t outer = source_.indentation(opener.begin, 8);
    for (auto token = result_.rbegin(); token != result_.rend() && token->span.begin > opener.begin;
         ++token) {
      if (token - result_.rbegin() > furthest ||
          (token->firstOnLine && source_.indentation(token->span.begin, 8) <= outer))
        return false;
    }
    return true;
  }

  // Reports the innermost frame as never closed, and closes it.
  void abandon(Token at) {
    const Frame frame = pop();
    const Frame& blamed =
        suspect_ && suspect_->closer == frame.closer && !frame.isExpression ? *suspect_ : frame;
    const std::string closer = closerName(frame.closer);
    const std::string opener = source_.quote(blamed.opener.span);
    const Span end{result_.back().span.end, result_.back().span.end};
    if (frame.isExpression) at.span = end;
    const std::string word = closer.substr(1, closer.size() - 2);
    // The other closers need more after them, or a place that only the author knows.
    const bool canClose = &blamed == &frame && frame.closer != UNTIL && frame.closer != CATCH &&
                          isAllInside(frame.opener.span);
    diagnostics_.report(
        {Code::MissingCloser, at.span, "missing " + closer + " to close " + opener,
         frame.opener.is({IF, WHILE, NEWVAR, FOR, LOOP})
             ? "this file uses " + closer + ", so every " + opener + " in it must be closed"
             : "",
         Note{blamed.opener.span, "this " + opener + " is never closed"},
         canClose ? std::optional(Fix{end, (word == ")" ? "" : " ") + word}) : std::nullopt});
    if (frame.closer == UNTIL || frame.closer == CATCH) {
      supply(frame.closer, at);
      supply(frame.closer == UNTIL ? TRUE : SKIP_, at);
    } else {
      supply(frame.isExpression ? RIGHT_PAREN : RIGHT_BRACE, at);
    }
  }

  const Tokens& tokens_;
  const Source& source_;
  Diagnostics& diagnostics_;
  std::map<Kind, Span> closerWords_;  // As this file first spells each.
  bool endCloses_ = false;
  std::vector<Frame> frames_;
  std::map<Kind, std::size_t> awaited_;  // Open frames, by closer.
  std::size_t brackets_ = 0;
  std::optional<Frame> suspect_;
  Token header_{END_OF_FILE, {}};  // The first word of the latest command with a body.
  bool awaitingBody_ = false;      // The next command belongs to it, or to an `else`.
  bool inClosedElif_ = false;      // Its `then` opens another branch of the innermost frame.
  Tokens result_;
};

}  // namespace

Tokens bracketBlocks(const Tokens& tokens, const Source& source, Diagnostics& diagnostics) {
  return Bracketer(tokens, source, diagnostics).run();
}

void refuseDepth(Span span, const std::string& what, Diagnostics& diagnostics) {
  diagnostics.report({Code::TooDeep, span,
                      what + " more than 10,000 deep, which is the depth limit",
                      "split it up: a sequence of commands may be any length"});
  throw GiveUp{};
}

}  // namespace imp
