// ANTLR's own recovery invents and drops tokens, and words its errors in the grammar's terms. Here
// an error ends the innermost command, and parsing resumes where the next one starts.
#include "frontend/tree/parser.h"

#include "frontend/tokens/syntax_error.h"
#include "frontend/tree/tree_builder.h"

namespace imp {
namespace {

// All that the parser reads of a token is its kind and index; a CommonToken is six times the size.
class IndexedToken final : public antlr4::Token {
 public:
  IndexedToken(Kind kind, std::size_t index)
      : kind_(kind), index_(static_cast<std::uint32_t>(index)) {}

  std::size_t getType() const override {
    return kind_ == Kind::END_OF_FILE ? EOF : static_cast<std::size_t>(kind_);
  }
  std::size_t getTokenIndex() const override { return index_; }
  std::size_t getChannel() const override { return DEFAULT_CHANNEL; }
  std::size_t getLine() const override { return 0; }
  std::size_t getCharPositionInLine() const override { return 0; }
  std::size_t getStartIndex() const override { return 0; }
  std::size_t getStopIndex() const override { return 0; }
  std::string getText() const override { return {}; }
  std::string toString() const override { return {}; }
  antlr4::TokenSource* getTokenSource() const override { return nullptr; }
  antlr4::CharStream* getInputStream() const override { return nullptr; }

 private:
  Kind kind_;
  std::uint32_t index_;
};

class IndexedTokenSource final : public antlr4::TokenSource {
 public:
  explicit IndexedTokenSource(const Tokens& tokens) : tokens_(tokens) {}

  std::unique_ptr<antlr4::Token> nextToken() override {
    const std::size_t index = next_++;
    return std::make_unique<IndexedToken>(tokens_.peek(index).kind, index);
  }
  std::size_t getLine() const override { return 0; }
  std::size_t getCharPositionInLine() override { return 0; }
  antlr4::CharStream* getInputStream() override { return nullptr; }
  std::string getSourceName() override { return {}; }
  antlr4::TokenFactory<antlr4::CommonToken>* getTokenFactory() override { return nullptr; }

 private:
  const Tokens& tokens_;
  std::size_t next_ = 0;
};

class Recovery final : public antlr4::ANTLRErrorStrategy {
 public:
  Recovery(const Tokens& tokens, const Source& source, Diagnostics& diagnostics)
      : tokens_(tokens), source_(source), diagnostics_(diagnostics) {}

  void reset(antlr4::Parser* /*parser*/) override {}
  void reportMatch(antlr4::Parser* /*parser*/) override {}
  bool inErrorRecoveryMode(antlr4::Parser* /*parser*/) override { return false; }

  antlr4::Token* recoverInline(antlr4::Parser* parser) override {
    throw antlr4::InputMismatchException(parser);
  }

  // Called again by each rule that the exception leaves.
  void reportError(antlr4::Parser* parser, const antlr4::RecognitionException& /*error*/) override {
    if (std::exchange(unwinding_, true)) return;
    const antlr4::misc::IntervalSet expected = parser->getExpectedTokens();
    auto kind = static_cast<Kind>(expected.getMinElement());
    for (const Kind general :
         {Kind::FOR_CLOSE, Kind::FOR_SEPARATOR, Kind::RIGHT_BRACKET, Kind::RIGHT_PAREN, Kind::NAME,
          Kind::ASSIGN, Kind::SKIP_, Kind::NUMBER}) {
      if (expected.contains(static_cast<std::size_t>(general))) kind = general;
    }
    report(parser, kind);
  }

  void recover(antlr4::Parser* parser, std::exception_ptr error) override {
    const std::size_t rule = parser->getContext()->getRuleIndex();
    if (rule != Syntax::RuleCommand && rule != Syntax::RuleTopLevel) std::rethrow_exception(error);
    unwinding_ = false;
    // What was taken for the start of a command starts none, and a list would try it for ever.
    const auto* context = parser->getContext();
    const auto* list = static_cast<const antlr4::ParserRuleContext*>(context->parent);
    const bool isInList = !list || list->getRuleIndex() == Syntax::RuleSequence ||
                          list->getRuleIndex() == Syntax::RuleTopLevel;
    if (isInList && context->start == parser->getCurrentToken() &&
        current(parser).kind != Kind::END_OF_FILE)
      parser->consume();
    while (!resumesAt(current(parser)) && current(parser).kind != Kind::ELSE) parser->consume();
  }

  // Between commands, skips what can neither start one nor end the sequence.
  void sync(antlr4::Parser* parser) override {
    const std::size_t rule = parser->getContext()->getRuleIndex();
    if (rule != Syntax::RuleSequence && rule != Syntax::RuleTopLevel) return;
    if (resumesAt(current(parser))) return;
    if (current(parser).kind == Kind::ELSE) {
      strayElse = strayElse ? strayElse : error(parser, Kind::SEMICOLON);
    } else {
      report(parser, Kind::SEMICOLON);
    }
    while (!resumesAt(current(parser))) parser->consume();
  }

  // Other errors orphan an `else` so often that it is only worth reporting alone.
  std::optional<Diagnostic> strayElse;

 private:
  static bool resumesAt(const Token& token) {
    return token.startsCommand ||
           token.is({Kind::SEMICOLON, Kind::LEFT_BRACE, Kind::RIGHT_BRACE, Kind::REPEAT,
                     Kind::UNTIL, Kind::CATCH, Kind::END_OF_FILE});
  }

  const Token& current(antlr4::Parser* parser) const {
    return tokens_[parser->getCurrentToken()->getTokenIndex()];
  }

  Diagnostic error(antlr4::Parser* parser, Kind expected) const {
    return syntaxError(tokens_, parser->getCurrentToken()->getTokenIndex(), expected, source_);
  }

  void report(antlr4::Parser* parser, Kind expected) {
    if (current(parser).kind != Kind::INVALID) diagnostics_.report(error(parser, expected));
  }

  const Tokens& tokens_;
  const Source& source_;
  Diagnostics& diagnostics_;
  bool unwinding_ = false;
};

// ANTLR has no depth limit. This one only protects the stack: it lies beyond any program that the
// tree builder, which counts exactly, accepts.
class BoundedParser final : public Syntax, private antlr4::tree::ParseTreeListener {
 public:
  BoundedParser(antlr4::TokenStream* input, const Tokens& tokens, Diagnostics& diagnostics)
      : Syntax(input), tokens_(tokens), diagnostics_(diagnostics) {
    addParseListener(this);
  }

  void enterRule(antlr4::ParserRuleContext* context, std::size_t state, std::size_t rule) override {
    descend(++rules_, 8 * depthLimit, "commands are nested");
    Syntax::enterRule(context, state, rule);
  }
  using Syntax::enterRecursionRule;
  void enterRecursionRule(antlr4::ParserRuleContext* context, std::size_t state, std::size_t rule,
                          int precedence) override {
    descend(++expressions_, 4 * depthLimit, "operators are chained");
    Syntax::enterRecursionRule(context, state, rule, precedence);
  }
  void unrollRecursionContexts(antlr4::ParserRuleContext* parent) override {
    --expressions_;
    Syntax::unrollRecursionContexts(parent);
  }

  void releaseTrees() { _tracker.reset(); }

 private:
  // `exitRule` is not virtual, so the way back up is heard as a listener.
  void exitEveryRule(antlr4::ParserRuleContext* context) override {
    if (context->getRuleIndex() != RuleExpression) --rules_;
  }
  void enterEveryRule(antlr4::ParserRuleContext* /*context*/) override {}
  void visitTerminal(antlr4::tree::TerminalNode* /*node*/) override {}
  void visitErrorNode(antlr4::tree::ErrorNode* /*node*/) override {}

  void descend(std::size_t depth, std::size_t limit, const char* what) {
    if (depth > limit)
      refuseDepth(tokens_[getCurrentToken()->getTokenIndex()].span, what, diagnostics_);
  }

  const Tokens& tokens_;
  Diagnostics& diagnostics_;
  std::size_t rules_ = 0, expressions_ = 0;
};

}  // namespace

void parseTokens(const Tokens& tokens, const Signatures& procedures, const Source& source,
                 Program& program, Diagnostics& diagnostics) {
  IndexedTokenSource tokenSource(tokens);
  antlr4::BufferedTokenStream stream(&tokenSource);
  BoundedParser parser(&stream, tokens, diagnostics);
  const auto recovery = std::make_shared<Recovery>(tokens, source, diagnostics);
  parser.removeErrorListeners();
  parser.setErrorHandler(recovery);
  // No decision needs the calling context: the only ambiguity, `else`, takes the nearest `if`.
  parser.getInterpreter<antlr4::atn::ParserATNSimulator>()->setPredictionMode(
      antlr4::atn::PredictionMode::SLL);

  TreeBuilder builder(tokens, procedures, source, program, diagnostics);
  while (stream.LA(1) != antlr4::Token::EOF) {
    if (auto* command = parser.topLevel()->command()) builder.addTopLevel(command);
    parser.releaseTrees();
  }
  if (recovery->strayElse && !diagnostics.hasErrors()) diagnostics.report(*recovery->strayElse);
  builder.finish();
}

}  // namespace imp
